package org.mibox.io;

import java.nio.file.Path;
import java.util.List;
import org.mibox.core.signal.Recording;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.format.Formats;
import org.mibox.io.internal.format.trials.ClassFiles;

/** Opens and writes recordings. */
public final class Recordings {
  /** What the header of a simulated recording names as its equipment. */
  public static final String SIMULATED_MARK = Marks.SIMULATED;

  private Recordings() {}

  /** Opens a recording, whose format is recognised by its content. */
  public static Recording open(Path file) {
    return open(file, ReadOptions.DEFAULT);
  }

  /** Opens a recording or a folder of trials, with options for what the files leave unsaid. */
  public static Recording open(Path file, ReadOptions options) {
    return ClassFiles.openOne(file, options.values());
  }

  /**
   * Writes EDF+, BDF+, an OpenViBE stream or CSV, atomically, as the file's extension says.
   *
   * @return a warning for each thing that the format could not hold
   */
  public static List<String> write(Recording recording, Path file) {
    return Formats.write(recording, file, Formats.extension(file));
  }

  /** Writes EDF+ atomically, whatever the file's name. {@link #write} also says what was lost. */
  public static void writeEdf(Recording recording, Path file) {
    Formats.write(recording, file, "edf");
  }
}
