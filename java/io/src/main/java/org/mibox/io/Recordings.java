package org.mibox.io;

import java.nio.file.Path;
import org.mibox.core.signal.Recording;
import org.mibox.core.internal.UserFiles;
/** Opens and writes recordings. */
public final class Recordings {
  private Recordings() {}

  /** Opens an EDF or EDF+ file, which is recognised by its content. */
  public static Recording open(Path file) {
    return EdfRecording.open(file);
  }

  /**
   * Writes a recording with one whole-numbered rate and a whole number of seconds as EDF+, atomically.
   *
   * @param equipment a word for the header that says where the signal came from
   */
  public static void writeEdf(Recording recording, String equipment, Path file) {
    UserFiles.replace(file, out -> new EdfWriter(recording).write(equipment, out));
  }
}
