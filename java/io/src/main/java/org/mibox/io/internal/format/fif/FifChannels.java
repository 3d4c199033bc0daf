package org.mibox.io.internal.format.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Channel;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.read.RecordingBuilder;

/** Reads the channels from a FIF file's block of measurement info. */
final class FifChannels {
  static final int CHANNEL = 203;

  private static final int CHANNEL_BYTES = 96;
  private static final int LONG_NAMES_BLOCK = 113;
  private static final int LONG_NAME = 258;
  private static final int BAD_BLOCK = 359;
  private static final int NAME_LIST = 3507;
  private static final Map<Integer, String> UNITS = Map.of(107, "V", 112, "T", 201, "T/m");

  private FifChannels() {}

  /** Epochs are stored with each channel's range already applied. */
  static void add(RecordingBuilder builder, FifBlock info, double rate, boolean epochs)
      throws IOException {
    List<FifBlock.Tag> tags = info.tags(CHANNEL);
    List<FifBlock> longNames = info.blocks(LONG_NAMES_BLOCK);
    List<String> marked = new ArrayList<>();
    for (FifBlock block : info.blocks(BAD_BLOCK)) {
      marked.addAll(block.names(NAME_LIST));
    }
    List<String> bad = new ArrayList<>();
    for (int c = 0; c < RecordingBuilder.channelCount(tags.size()); c++) {
      if (tags.get(c).size() < CHANNEL_BYTES) {
        throw RecordingBuilder.damaged("channel " + (c + 1) + " is not fully described");
      }
      ByteBuffer fields = tags.get(c).bytes();
      String name = FifBlock.decode(fields.slice(80, 16)).replaceFirst("(?s)\\x00.*", "");
      String whole = longNames.size() == tags.size() ? longNames.get(c).text(LONG_NAME) : "";
      Column column =
          builder.add(
              whole.isEmpty() ? name : whole, UNITS.getOrDefault(fields.getInt(72), ""), rate);
      column.gain = (epochs ? 1.0 : fields.getFloat(12)) * fields.getFloat(16);
      column.type = type(fields.getInt(8));
      if (column.type() == Channel.Type.EEG
          && (marked.contains(name) || marked.contains(column.name))) {
        column.type = Channel.Type.OTHER;
        bad.add(column.name);
      }
    }
    if (!bad.isEmpty()) {
      builder.warn(
          "channels marked as bad are not decoded, unless --eeg names them: " + Text.list(bad));
    }
    if (builder.option("eeg").isEmpty()
        && builder.columns.stream().noneMatch(column -> column.type() == Channel.Type.EEG)) {
      builder.warn("none of its channels has the type EEG; name those to decode with --eeg");
    }
    silenceTriggers(builder, epochs);
  }

  /** Importers call every channel EEG, so that type leaves it to the name. */
  private static Channel.@Nullable Type type(int kind) {
    return switch (kind) {
      case 2, 802, 803, 902 -> null;
      case 3 -> Channel.Type.TRIGGER;
      case 202 -> Channel.Type.EOG;
      default -> Channel.Type.OTHER;
    };
  }

  /** Epochs list their own events, and Neuromag's sum channel repeats its single lines. */
  private static void silenceTriggers(RecordingBuilder builder, boolean epochs) {
    String sum =
        builder.columns.stream()
            .map(column -> column.name)
            .filter(name -> name.matches("STI101|STI 014"))
            .max(String::compareTo)
            .orElse("");
    for (Column column : builder.columns) {
      boolean repeated =
          !sum.isEmpty() && !column.name.equals(sum) && column.name.startsWith("STI");
      column.decoded =
          (epochs || repeated)
              && builder.listOption("marker").stream().noneMatch(column.name::equalsIgnoreCase);
    }
  }
}
