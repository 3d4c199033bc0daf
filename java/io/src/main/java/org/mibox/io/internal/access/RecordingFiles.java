package org.mibox.io.internal.access;

import java.nio.file.Path;
import java.util.List;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Recording;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.format.Formats;

/** What an open recording was read from, and whether it lacks a file of labels. */
public final class RecordingFiles {
  private RecordingFiles() {}

  /** The files that a recording is read from: its header, data, markers and labels. */
  public static List<Path> sources(Recording recording) {
    return Formats.sources(recording);
  }

  /** Whether this file is one of the {@link #sources}, under whatever name. */
  public static boolean isReadFrom(Recording recording, Path file) {
    return Formats.isReadFrom(recording, file);
  }

  /** What a channel of this name, in microvolts, is taken for. */
  public static Channel.Type typeOf(String name) {
    return ChannelKinds.type(name, Channel.MICROVOLTS);
  }

  /** Whether it has cues whose classes are kept in a file of their own. */
  public static boolean hasUnlabelledCues(Recording recording) {
    return recording.events().stream().anyMatch(event -> event.label().equals(Marks.UNKNOWN_CUE));
  }
}
