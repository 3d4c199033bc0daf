package org.mibox.app.importer;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** One scenario file of OpenViBE: its boxes, and the files that they name. */
final class XmlScenario {
  private static final Pattern OWN_FOLDER =
      Pattern.compile("\\$\\{(Player_ScenarioDirectory|__volatile_ScenarioDir)}/*");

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
    String expanded = text;
    for (Xml setting : root.all("Settings/Setting")) {
      expanded = expanded.replace("$var{" + setting.text("Name") + "}", setting.text("Value"));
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
