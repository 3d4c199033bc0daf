package org.mibox.boxes.live;

import java.nio.file.Path;
import java.util.Optional;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SourceBox;
import org.mibox.internal.PlaysFile;
import org.mibox.io.Recordings;
import org.mibox.io.internal.stream.RecordingSource;

/** For rehearsal. */
@BoxType(name = "file-source", help = "Plays a recording (file reader, playback)")
public record FileSourceBox(
    @Setting(help = "the recording's path") String address,
    @Setting(help = FileSourceBox.SPEED, initial = "1", min = 0) double speed,
    @Setting(help = "samples at a time; 0 for 1/32 s of them", initial = "0", min = 0, max = 65536)
        int chunk)
    implements SourceBox, PlaysFile {
  static final String SPEED = "times real time; 0 for as fast as it goes";

  @Override
  public String file() {
    return address;
  }

  @Override
  public Source connect(Optional<StreamInfo> wanted) {
    return new RecordingSource(Recordings.open(Path.of(address)), speed, chunk);
  }
}
