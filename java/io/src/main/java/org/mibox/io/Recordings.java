package org.mibox.io;

import java.nio.file.Path;
import org.mibox.core.internal.UserFiles;
import org.mibox.core.signal.Recording;

/** Opens and writes recordings. */
public final class Recordings {
  /** What the header of a simulated recording names as its equipment. */
  public static final String SIMULATED_MARK = "mibox-simulator";

  private Recordings() {}

  /** Opens an EDF or EDF+ file, which is recognised by its content. */
  public static Recording open(Path file) {
    return EdfRecording.open(file);
  }

  /**
   * Writes a recording with one whole-numbered rate and a whole number of seconds as EDF+,
   * atomically.
   */
  public static void writeEdf(Recording recording, Path file) {
    UserFiles.replace(file, out -> new EdfWriter(recording).write(out));
  }
}
