package org.mibox.app.importer;

import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/** What a user must know about one box of one of OpenViBE's scenarios. */
public record Remark(String scenario, String box, String why) {
  static Remark on(XmlBox box, String why) {
    return new Remark(String.valueOf(box.scenario().file().getFileName()), box.name(), why);
  }

  /** For a command's result, and for the page. */
  public Object json() {
    return Json.object("scenario", scenario, "box", box, "why", why);
  }

  @Override
  public String toString() {
    return scenario + ", " + Text.quote(box) + ": " + why;
  }
}
