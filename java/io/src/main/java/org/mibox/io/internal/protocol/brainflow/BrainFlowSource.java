package org.mibox.io.internal.protocol.brainflow;

import com.fasterxml.jackson.jr.ob.JSON;
import com.sun.jna.Library;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.io.internal.stream.OptionalLibrary;
import org.mibox.io.internal.stream.Pause;

/** A board through BrainFlow. */
public final class BrainFlowSource implements Source {
  /** BrainFlow's C interface. Each function returns a status. */
  interface Api extends Library {
    int setLogLevelBoardController(int level);

    int prepareSession(int board, String settings);

    int startStream(int ring, String streamer, int board, String settings);

    int releaseSession(int board, String settings);

    int getBoardDataCount(int preset, int[] count, int board, String settings);

    int getBoardData(int count, int preset, double[] out, int board, String settings);

    int getSamplingRate(int board, int preset, int[] out);

    int getNumRows(int board, int preset, int[] out);

    int getMarkerChannel(int board, int preset, int[] out);

    int getPackageNumChannel(int board, int preset, int[] out);

    int getTimestampChannel(int board, int preset, int[] out);

    int getEegChannels(int board, int preset, int[] rows, int[] count);

    int getEegNames(int board, int preset, byte[] out, int[] length, int capacity);
  }

  /** What BrainFlow's boards are called here. Any other goes by its number. */
  private static final Map<String, Integer> BOARDS =
      new TreeMap<>(
          Map.of(
              "playback",
              -3,
              "synthetic",
              -1,
              "cyton",
              0,
              "ganglion",
              1,
              "cyton-daisy",
              2,
              "unicorn",
              8,
              "muse-2",
              38,
              "muse-s",
              39,
              "muse-2016",
              41,
              "ganglion-native",
              46));

  private static final List<String> TEXT_KEYS =
      List.of(
          "serial_port",
          "mac_address",
          "ip_address",
          "ip_address_aux",
          "ip_address_anc",
          "other_info",
          "serial_number",
          "file",
          "file_aux",
          "file_anc");
  private static final List<String> NUMBER_KEYS =
      List.of("ip_port", "ip_port_aux", "ip_port_anc", "ip_protocol", "timeout");
  private static final int NO_MASTER = -100;
  private static final int LOG_OFF = 6;
  private static final int RING = 450_000;
  private static final int MOST_SAMPLES = 1024;

  private static @Nullable Api library;

  private final Api api = api();
  private final int board;
  private final String settings;
  private final StreamInfo info;
  private final int[] eegRows;
  private final int markerRow;
  private final int counterRow;
  private final int stampRow;
  private final LossFinder losses;
  private final double[] table;
  private final double[] sample;
  private final int[] count = new int[1];

  private static synchronized Api api() {
    if (library == null) {
      library =
          OptionalLibrary.load(
              Api.class,
              "",
              "BoardController",
              "MIBOX_BRAINFLOW",
              List.of("brainflow/lib"),
              "run \"pip install brainflow\"");
      library.setLogLevelBoardController(System.getenv("MIBOX_DEBUG") == null ? LOG_OFF : 0);
    }
    return library;
  }

  /**
   * Takes the board and, for playback, its master; some of BrainFlow's own parameters; and the
   * channels' names.
   */
  public BrainFlowSource(
      String boardName, String masterName, Map<String, Object> parameters, List<String> names)
      throws IOException {
    board = number(boardName);
    int master = masterName.isEmpty() ? NO_MASTER : number(masterName);
    int layout = board == -2 || board == -3 ? master : board;
    // BrainFlow insists on every key.
    Map<String, Object> all = new TreeMap<>(parameters);
    TEXT_KEYS.forEach(key -> all.putIfAbsent(key, ""));
    NUMBER_KEYS.forEach(key -> all.putIfAbsent(key, 0));
    all.put("master_board", master);
    settings = JSON.std.asString(all);
    int[] rows = new int[4096];
    if (api.getEegChannels(layout, 0, rows, count) != 0) {
      throw new MiboxException(
          layout == NO_MASTER
              ? "playback needs the board that made the file; add master-board="
              : "BrainFlow knows no EEG board "
                  + layout
                  + "; choose from "
                  + Text.list(BOARDS.keySet()));
    }
    eegRows = Arrays.copyOf(rows, count[0]);
    byte[] text = new byte[1 << 14];
    List<String> own =
        api.getEegNames(layout, 0, text, count, text.length) == 0
            ? List.of(Text.decode(text, 0, count[0]).split(",", -1))
            : List.of();
    info =
        StreamInfo.of(own, eegRows.length, fact(api.getSamplingRate(layout, 0, count)))
            .renamed(names);
    markerRow = fact(api.getMarkerChannel(layout, 0, count));
    counterRow = fact(api.getPackageNumChannel(layout, 0, count));
    stampRow = fact(api.getTimestampChannel(layout, 0, count));
    losses = new LossFinder(info, Counter.of(layout));
    table = new double[MOST_SAMPLES * fact(api.getNumRows(layout, 0, count))];
    sample = new double[eegRows.length];
    check(api.prepareSession(board, settings));
    int started = api.startStream(RING, "", board, settings);
    if (started != 0) {
      close();
      check(started);
    }
  }

  private int fact(int status) {
    return status == 0 ? count[0] : -1;
  }

  private static int number(String name) {
    Integer known =
        BOARDS.get(
            name.toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("(-file)?-board$", ""));
    if (known == null && !name.matches("-?\\d{1,4}")) {
      throw new MiboxException(
          "unknown board "
              + Text.quote(name)
              + "; give BrainFlow's number for it, or choose from "
              + Text.list(BOARDS.keySet()));
    }
    return known != null ? known : Integer.parseInt(name);
  }

  private static void check(int status) throws IOException {
    if (status == 13 || status == 14) {
      throw new MiboxException(
          "BrainFlow refuses the board's settings (status "
              + status
              + "); give it what it needs, such as serial-port= or file=, or see its log with"
              + " MIBOX_DEBUG=1");
    } else if (status != 0) {
      throw new IOException(
          status <= 3
              ? "BrainFlow cannot open the port"
              : status == 7 ? "the board is not ready" : "BrainFlow's status is " + status);
    }
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public boolean poll(Receiver receiver) throws IOException {
    check(api.getBoardDataCount(0, count, board, settings));
    int samples = Math.min(count[0], MOST_SAMPLES);
    if (samples == 0) {
      Pause.millis(2);
      return true;
    }
    check(api.getBoardData(samples, 0, table, board, settings));
    // BrainFlow stamps in Unix time.
    Instant wall = Instant.now();
    double now = Source.now();
    double offset = now - (wall.getEpochSecond() + wall.getNano() / 1e9);
    for (int t = 0; t < samples; t++) {
      for (int c = 0; c < eegRows.length; c++) {
        sample[c] = table[eegRows[c] * samples + t];
      }
      losses.add(
          sample,
          counterRow < 0 ? 0 : table[counterRow * samples + t],
          stampRow < 0 ? now : table[stampRow * samples + t] + offset,
          markerRow < 0 ? 0 : table[markerRow * samples + t],
          receiver);
    }
    losses.flush(receiver);
    return true;
  }

  @Override
  public void close() {
    api.releaseSession(board, settings);
  }
}
