package org.mibox.io.internal.encoding;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Channel;
import org.mibox.internal.ChannelNames;

/** Works out a channel's type and scale from its name and unit. */
public final class ChannelKinds {
  private static final Pattern TRIGGER =
      word(
          "TRG|TRIG(GER)?|STI(M|MULUS)?|TTL|LABELS?|STATUS|(HARDWARE)?MARKERS?|MARKERVALUEINT|EVENTS?|DIG|DTRIG");
  private static final Pattern EOG = word("[HVLR]?EOG([A-Z]|LEFT|RIGHT|UP|DOWN)?");
  private static final Pattern OTHER =
      word(
          "ECG|EKG|[LRS]?EMG([A-Z]|LEFT|RIGHT)?|RESP|TEMP|SAO2|SPO2|GSR|EDA|PPG|ACC(EL)?[XYZ]?|GYRO?[XYZ]?|AUX|MISC|COUNTER|BATTERY|TIME(STAMP)?|CQ|EQ|INTERPOLATED?|INDEX|PHOTO(DIODE|CELL)|MARKER(INDEX|TYPE)|GYROSCOPE|ACCELEROMETER|(PACKET|PACKAGE|SAMPLE|FRAME)["
              + " _]?(COUNT(ER)?|NUM(BER)?|INDEX|ID|NO)|PACKET"
              + "|(IS)?VALID(ATION|ITY)?(INDICATOR|FLAG)?|QUALITY|IMPEDANCE|HSI|HEADBANDON"
              + "|(LOW|MID|HIGH)?(DELTA|THETA|ALPHA|BETA|GAMMA)[LH]?|POW|(BAND)?POWER");
  private static final Map<String, Double> MICROVOLTS =
      Map.of(
          "v", 1e6, "mv", 1e3, "milliv", 1e3, "uv", 1.0, "µv", 1.0, "μv", 1.0, "muv", 1.0, "microv",
          1.0, "nv", 1e-3, "nanov", 1e-3);

  private ChannelKinds() {}

  private static Pattern word(String alternatives) {
    return Pattern.compile("(?<![A-Z])(" + alternatives + ")(?![A-Z])", Pattern.CASE_INSENSITIVE);
  }

  /** How many microvolts the unit is, if it is a known voltage. */
  public static OptionalDouble microvolts(String unit) {
    Double factor =
        MICROVOLTS.get(unit.strip().toLowerCase(Locale.ROOT).replaceFirst("olts?$", ""));
    return factor == null ? OptionalDouble.empty() : OptionalDouble.of(factor);
  }

  /** The type that a file states in a word, as BIDS, LSL and EEGLAB do; null if it states none. */
  public static Channel.@Nullable Type stated(String word) {
    return switch (word.strip().toUpperCase(Locale.ROOT)) {
      case "", "N/A", "UNKNOWN", "SIGNAL" -> null;
      case "EEG", "ECOG", "SEEG" -> Channel.Type.EEG;
      case "EOG", "HEOG", "VEOG" -> Channel.Type.EOG;
      case "TRIG", "TRIGGER", "STIM", "MARKER", "MARKERS" -> Channel.Type.TRIGGER;
      default -> Channel.Type.OTHER;
    };
  }

  /**
   * The type of an LSL channel. Many drivers call every one EEG, so only another type outranks the
   * name.
   */
  public static Channel.@Nullable Type ofStream(String name, String statedType) {
    Channel.Type type = stated(statedType);
    return type == Channel.Type.EEG || ChannelNames.isElectrode(name) ? type(name, "") : type;
  }

  /** The digital input of clinical recorders carries states of the machine, not cues. */
  public static boolean isMachineState(String name) {
    return name.matches("(?i)DIG\\b.*");
  }

  /** Emotiv labels its counters, motion sensors and quality signals as microvolts too. */
  public static void typeEmotiv(List<Column> columns) {
    if (columns.stream()
        .anyMatch(column -> ChannelNames.key(column.name).matches("INTERPOLATED?"))) {
      for (Column column : columns) {
        if (column.type() == Channel.Type.EEG && !ChannelNames.isElectrode(column.name)) {
          column.type = Channel.Type.OTHER;
        }
      }
    }
  }

  public static Channel.Type type(String name, String unit) {
    if (TRIGGER.matcher(name).find()) {
      return Channel.Type.TRIGGER;
    }
    if (EOG.matcher(name).find()) {
      return Channel.Type.EOG;
    }
    boolean mayBeVoltage = unit.isBlank() || unit.endsWith("V") || microvolts(unit).isPresent();
    boolean namedAsEeg = name.startsWith("EEG") || ChannelNames.isElectrode(name);
    return !OTHER.matcher(name).find() && (mayBeVoltage || namedAsEeg)
        ? Channel.Type.EEG
        : Channel.Type.OTHER;
  }
}
