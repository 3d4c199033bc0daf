package org.mibox.app.importer;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.text.PlacedException;

/** One scenario file of OpenViBE: its boxes, and the files that they name. */
final class XmlScenario {
  private static final Pattern OWN_FOLDER =
      Pattern.compile("\\$\\{(Player_ScenarioDirectory|__volatile_ScenarioDir)}/*");

  private static final int DEEPEST = 5;

  private final Path file;
  private final Xml root;
  private final Predicate<Path> allowed;
  private final Map<String, XmlBox> boxes = new LinkedHashMap<>();

  /** No file that it names is looked at unless it is allowed. */
  XmlScenario(Path file, Predicate<Path> allowed) {
    this.file = file;
    this.allowed = allowed;
    root = Xml.read(file, "OpenViBE-Scenario", "a scenario of OpenViBE");
    for (Xml box : root.all("Boxes/Box")) {
      boxes.put(box.id("Identifier"), new XmlBox(this, box));
    }
    for (Xml link : root.all("Links/Link")) {
      XmlBox from = boxes.get(link.id("Source/BoxIdentifier"));
      XmlBox to = boxes.get(link.id("Target/BoxIdentifier"));
      if (from != null && to != null && !from.isDisabled()) {
        to.link(
            to.port(link, "Target/Box", "Input"),
            new XmlBox.Output(from, from.port(link, "Source/Box", "Output")));
      }
    }
  }

  Path file() {
    return file;
  }

  Collection<XmlBox> boxes() {
    return boxes.values();
  }

  /** The text with the scenario's own settings in place of {@code $var{name}}. */
  String expand(String text) {
    return expand(text, List.of());
  }

  /** A setting's value may name others, but none of those that it stands within. */
  private String expand(String text, List<String> within) {
    String expanded = text;
    for (Xml setting : root.all("Settings/Setting")) {
      String token = "$var{" + setting.text("Name") + "}";
      if (!text.contains(token)) {
        continue;
      } else if (within.contains(token) || within.size() == DEEPEST) {
        throw new PlacedException(
            file + ": its settings name each other without end; correct " + Text.quote(token));
      }
      List<String> deeper = Stream.concat(within.stream(), Stream.of(token)).toList();
      expanded = expanded.replace(token, expand(setting.text("Value"), deeper));
    }
    return expanded;
  }

  /**
   * The file that a setting names. Scenarios travel between machines, so where that place is not
   * here, or has a token that only OpenViBE knows, it is the file of that name beside the scenario.
   */
  Path locate(String setting) {
    String path = OWN_FOLDER.matcher(setting.replace('\\', '/')).replaceFirst("");
    try {
      Path beside = file.resolveSibling(path.replaceAll("(?s).*/|[:*?\"<>|]", ""));
      // On Windows, a mere look at //host/share would call that host.
      if (!path.contains("${") && !path.contains("$core{") && !path.startsWith("//")) {
        Path named = file.resolveSibling(path);
        if (has(named)) {
          return named;
        }
      }
      return beside;
    } catch (InvalidPathException e) {
      throw new MiboxException(
          file + ": " + Text.quote(setting) + " cannot be a file's name here; correct it", e);
    }
  }

  boolean has(Path named) {
    return allowed.test(named) && Files.isRegularFile(named);
  }
}
