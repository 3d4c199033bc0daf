package org.mibox.app.importer;

import java.util.List;
import org.mibox.internal.Text;

/** A Temporal Filter box. Like mibox's, it starts as if the first sample had always been there. */
record BandPass(int order, double low, double high) {
  private static final String METHOD_TYPE = "2F2C606C8512ED68";

  static BandPass of(XmlBox box) {
    // Older versions begin with a setting for the method.
    List<String> method = box.ofType(METHOD_TYPE);
    int type = method.size();
    if (!box.text(type).equalsIgnoreCase("Band pass")
        || !method.stream().allMatch("Butterworth"::equals)) {
      throw box.fault(
          "only a Butterworth band-pass is imported, not "
              + Text.quote((String.join(" ", method) + " " + box.text(type)).strip())
              + "; import a copy without it, and train again");
    }
    return new BandPass(box.count(type + 1), box.number(type + 2), box.number(type + 3));
  }
}
