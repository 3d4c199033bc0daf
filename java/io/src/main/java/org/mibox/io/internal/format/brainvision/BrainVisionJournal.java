package org.mibox.io.internal.format.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.write.Journal;

/**
 * BrainVision, which BIDS allows: the signal as floats, so that no range need be known. A gap takes
 * no time, and begins a new segment.
 */
public final class BrainVisionJournal implements Journal {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmssSSSSSS", Locale.ROOT);

  private final FileChannel data;
  private final Path markers;
  private final int channels;
  private long clock;
  private int marks;

  /** Writes the header and the markers beside the data file, whose name ends in {@code .eeg}. */
  public BrainVisionJournal(FileChannel data, Path path, StreamInfo info, boolean simulated)
      throws IOException {
    this.data = data;
    channels = info.channels().size();
    String stem = String.valueOf(path.getFileName()).replaceFirst("\\.eeg$", "");
    markers = path.resolveSibling(stem + ".vmrk");
    String common = "\n[Common Infos]\nCodepage=UTF-8\nDataFile=" + stem + ".eeg\n";
    StringBuilder header =
        new StringBuilder("Brain Vision Data Exchange Header File Version 1.0\n")
            .append(common)
            .append(
                "MarkerFile=" + stem + ".vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n")
            .append("NumberOfChannels=" + channels + "\n")
            .append(
                "SamplingInterval=" + BigDecimal.valueOf(1e6 / info.rate()).toPlainString() + "\n")
            .append("\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n\n[Channel Infos]\n");
    for (int c = 0; c < channels; c++) {
      header.append("Ch" + (c + 1) + "=" + field(info.channels().get(c)) + ",,1,µV\n");
    }
    header.append("\n[Comment]\n").append(simulated ? "Equipment=" + Marks.SIMULATED + "\n" : "");
    Files.writeString(
        path.resolveSibling(stem + ".vhdr"), header, UTF_8, StandardOpenOption.CREATE_NEW);
    Files.writeString(
        markers,
        "Brain Vision Data Exchange Marker File, Version 1.0\n" + common + "\n[Marker Infos]\n",
        UTF_8,
        StandardOpenOption.CREATE_NEW);
    gap(0);
  }

  private static String field(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").replace(",", "\\1");
  }

  @Override
  public void samples(double[] values, int count) throws IOException {
    ByteBuffer bytes = Journal.buffer(4 * count * channels);
    for (int i = 0; i < count * channels; i++) {
      bytes.putFloat((float) values[i]);
    }
    Journal.append(data, bytes);
    clock += count;
  }

  @Override
  public void event(long sample, String label) throws IOException {
    mark("Comment," + field(label) + "," + (sample + 1) + ",1,0");
  }

  @Override
  public long gap(long lost) throws IOException {
    mark("New Segment,," + (clock + 1) + ",1,0," + STAMP.format(LocalDateTime.now(ZoneOffset.UTC)));
    return 0;
  }

  private void mark(String entry) throws IOException {
    Files.writeString(
        markers, "Mk" + ++marks + "=" + entry + "\n", UTF_8, StandardOpenOption.APPEND);
  }

  @Override
  public void finish() {}
}
