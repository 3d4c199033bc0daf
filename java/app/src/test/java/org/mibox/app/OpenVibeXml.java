package org.mibox.app;

import java.util.Map;

/** Writes a scenario of OpenViBE, box by box. */
final class OpenVibeXml {
  private static final Map<String, String> TYPES =
      Map.of(
          "file", "330306dd74a95f98",
          "cue", "2c132d6e44ab0d97",
          "method", "2f2c606c8512ed68",
          "strategy", "be9eba5ca8415d37",
          "algorithm", "d765a736ed708c65");

  private final StringBuilder boxes = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private int count;

  private static String id(String digits) {
    return "(0x" + digits.substring(0, 8) + ", 0x" + digits.substring(8) + ")";
  }

  private static String id(int box) {
    return id("%016x".formatted(box));
  }

  /** The latest box. */
  int last() {
    return count;
  }

  /** A setting is a value, or {@code name=value} where the name may be that of a type. */
  OpenVibeXml box(String name, String kind, String... settings) {
    boxes.append("<Box><Identifier>%s</Identifier><Name>%s</Name>".formatted(id(++count), name));
    boxes.append(
        "<AlgorithmClassIdentifier>%s</AlgorithmClassIdentifier><Settings>".formatted(id(kind)));
    for (String setting : settings) {
      String[] parts = (setting.contains("=") ? setting : "=" + setting).split("=", 2);
      boxes.append(
          "<Setting><TypeIdentifier>%s</TypeIdentifier><Name>%s</Name><Value>%s</Value></Setting>"
              .formatted(id(TYPES.getOrDefault(parts[0], "79a9edeb245d83fc")), parts[0], parts[1]));
    }
    boxes.append("</Settings></Box>\n");
    return this;
  }

  /** A box that reads the latest one. */
  OpenVibeXml then(String name, String kind, String... settings) {
    return box(name, kind, settings).from(count - 1, 0);
  }

  /** Links a box to an input of the latest one. */
  OpenVibeXml from(int box, int input) {
    links.append(
        ("<Link><Source><BoxIdentifier>%s</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source><Target><BoxIdentifier>%s</BoxIdentifier><BoxInputIndex>%s</BoxInputIndex></Target></Link>\n")
            .formatted(id(box), id(count), input));
    return this;
  }

  @Override
  public String toString() {
    return "<OpenViBE-Scenario>\n<Boxes>\n%s</Boxes><Links>\n%s</Links></OpenViBE-Scenario>\n"
        .formatted(boxes, links);
  }
}
