package org.mibox.app.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mibox.internal.Text;
import org.mibox.internal.text.PlacedException;

/** A box of an OpenViBE scenario. Its settings are read only when they are needed. */
final class XmlBox {
  private static final String OVERRIDE = "8D21FF41DF6AFE7E";
  private static final String DISABLED = "341D39121478DE86";

  /** Where a link begins. */
  record Output(XmlBox box, int index) {}

  record Setting(String type, String name, String value) {}

  private final XmlScenario scenario;
  private final Xml xml;
  private final TreeMap<Integer, List<Output>> inputs = new TreeMap<>();

  XmlBox(XmlScenario scenario, Xml xml) {
    this.scenario = scenario;
    this.xml = xml;
  }

  XmlScenario scenario() {
    return scenario;
  }

  String name() {
    return xml.text("Name");
  }

  Kind kind() {
    return Kind.of(xml.id("AlgorithmClassIdentifier"));
  }

  boolean isDisabled() {
    return attribute(DISABLED).isPresent();
  }

  private Optional<String> attribute(String id) {
    return xml.all("Attributes/Attribute").stream()
        .filter(attribute -> attribute.id("Identifier").equals(id))
        .map(attribute -> attribute.text("Value"))
        .findFirst();
  }

  /** The Input or Output at one end of a link, which gives its identifier or else its index. */
  int port(Xml link, String end, String side) {
    String id = link.id(end + side + "Identifier");
    int found =
        xml.all(side + "s/" + side).stream()
            .map(port -> port.id("Identifier"))
            .toList()
            .indexOf(id);
    String index = link.text(end + side + "Index");
    if (found >= 0 && !id.matches("F*")) {
      return found;
    } else if (index.matches("\\d{1,6}")) {
      return Integer.parseInt(index);
    }
    throw fault("one of its links is to no input or output of it; draw that again in OpenViBE");
  }

  void link(int input, Output from) {
    inputs.computeIfAbsent(input, key -> new ArrayList<>()).add(from);
  }

  /** The inputs that have a link, in order. */
  NavigableSet<Integer> linked() {
    return inputs.navigableKeySet();
  }

  Output source(int input) {
    List<Output> from = inputs.getOrDefault(input, List.of());
    if (from.size() != 1) {
      throw fault(
          "its input "
              + (input + 1)
              + " has "
              + Text.count(from.size(), "link")
              + " from boxes that are enabled; give it one in OpenViBE");
    }
    return from.get(0);
  }

  /** The file whose values replace those of its settings. */
  Optional<Path> override() {
    return attribute(OVERRIDE)
        .filter(name -> !name.isEmpty())
        .map(name -> scenario.locate(scenario.expand(name)));
  }

  List<Setting> settings() {
    List<Xml> own = xml.all("Settings/Setting");
    List<Xml> overrides =
        override()
            .map(file -> Xml.read(require(file), "OpenViBE-SettingsOverride", "a box's settings"))
            .map(root -> root.all("SettingValue"))
            .orElse(List.of());
    return IntStream.range(0, own.size())
        .mapToObj(
            i ->
                new Setting(
                    own.get(i).id("TypeIdentifier"),
                    own.get(i).text("Name"),
                    scenario.expand(
                        i < overrides.size() ? overrides.get(i).text() : own.get(i).text("Value"))))
        .toList();
  }

  String text(int index) {
    List<Setting> settings = settings();
    if (index >= settings.size()) {
      throw fault("it has no setting " + (index + 1) + "; update the box in OpenViBE");
    }
    return settings.get(index).value();
  }

  /** The values of its settings of one type. */
  List<String> ofType(String type) {
    return settings().stream().filter(s -> s.type().equals(type)).map(Setting::value).toList();
  }

  /** The value of the first setting whose name has these words, for boxes whose settings shift. */
  Optional<String> named(String words) {
    return settings().stream()
        .filter(s -> s.name().contains(words))
        .map(Setting::value)
        .findFirst();
  }

  double number(int index) {
    return number(text(index));
  }

  double number(String value) {
    return Decimals.one(value, toString());
  }

  /** A whole number from 1. */
  int count(int index) {
    double value = number(index);
    if (value < 1 || value > 1_000_000 || value != Math.rint(value)) {
      throw fault(
          "its setting "
              + (index + 1)
              + " must be a whole number from 1, not "
              + Text.quote(text(index)));
    }
    return (int) value;
  }

  Path file(int index) {
    return scenario.locate(text(index));
  }

  Path require(Path file) {
    if (!scenario.has(file)) {
      throw new UntrainedException(
          this
              + ": its file "
              + file
              + " is not there; copy it there, or play the scenario that trains it");
    }
    return file;
  }

  PlacedException fault(String what) {
    return new PlacedException(this + ": " + what);
  }

  @Override
  public String toString() {
    return scenario.file() + ": box " + Text.quote(name());
  }
}
