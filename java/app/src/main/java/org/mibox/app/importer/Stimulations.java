package org.mibox.app.importer;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.internal.Spellings;

/** Turns the names of OpenViBE's stimulations into classes. */
final class Stimulations {
  /** The type of a setting that holds one. */
  static final String TYPE = "2C132D6E44AB0D97";

  private static final Pattern NUMBERED =
      Pattern.compile("OVTK_StimulationId_(Label|Number)_(\\p{XDigit}{2})");
  private static final int FIRST_LABEL = 0x8100;
  private static final Map<String, String> CODES =
      Map.of(
          "OVTK_GDF_Down", "774",
          "OVTK_GDF_Up", "780",
          "OVTK_StimulationId_RestStart", "32777",
          "OVTK_StimulationId_Target", "33285",
          "OVTK_StimulationId_NonTarget", "33286");

  private Stimulations() {}

  /** Such as left, or label_01. */
  static String className(String stimulation) {
    return Spellings.movement(stimulation)
        .orElse(
            stimulation.replaceFirst("^OVTK_(GDF_|StimulationId_)?", "").toLowerCase(Locale.ROOT));
  }

  /** What matches its events: a movement, or else its code, if that is known. */
  static Optional<String> label(String stimulation) {
    Matcher numbered = NUMBERED.matcher(stimulation);
    if (numbered.matches()) {
      int first = numbered.group(1).equals("Label") ? FIRST_LABEL : 0;
      return Optional.of(String.valueOf(first + Integer.parseInt(numbered.group(2), 16)));
    }
    return Spellings.movement(stimulation).or(() -> Optional.ofNullable(CODES.get(stimulation)));
  }
}
