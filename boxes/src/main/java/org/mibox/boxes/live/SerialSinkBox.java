package org.mibox.boxes.live;

import java.io.IOException;
import java.util.List;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SinkBox;
import org.mibox.io.internal.protocol.serial.SerialPort;
import org.mibox.io.internal.protocol.text.TextLines;

/** A port that is unplugged is opened again when it returns. */
@BoxType(name = "serial-sink", help = "Writes each decision as a line of text to a serial port")
public record SerialSinkBox(
    @Setting(help = "the port, such as /dev/ttyACM0 or COM3") String address,
    @Setting(help = "with 8 data bits, no parity and 1 stop bit", initial = "115200", min = 1200)
        int baud,
    @Setting(help = Level.HOLD, unit = "s", initial = "1", min = 0.05) double hold,
    @Setting(help = Level.FEEDBACK, initial = "false") boolean feedback,
    @Setting(help = Level.HEARTBEAT, unit = "s", initial = "0.25", min = 0, max = 60)
        double heartbeat)
    implements SinkBox {
  @Override
  public Sink connect(List<String> classes) throws IOException {
    Sink sink = new TextLines(new SerialPort(address, baud), classes);
    return Level.lossy(sink, classes, feedback, hold);
  }
}
