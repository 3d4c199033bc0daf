package org.mibox.boxes.live;

import java.util.List;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SinkBox;
import org.mibox.io.internal.protocol.lsl.LslOutlet;

/** It needs liblsl. */
@BoxType(
    name = "lsl-sink",
    help =
        "Serves the probabilities as the LSL stream NAME, and the classes as NAME-markers, to the"
            + " whole local network (Lab Streaming Layer)")
public record LslSinkBox(
    @Setting(help = "the stream's name", initial = "mibox-decisions") String address,
    @Setting(help = Level.FEEDBACK, initial = "false") boolean feedback,
    @Setting(help = Level.HEARTBEAT, unit = "s", initial = "0", min = 0, max = 60) double heartbeat)
    implements SinkBox {
  @Override
  public Sink connect(List<String> classes) {
    LslOutlet outlet = LslOutlet.decisions(address, classes);
    Sink sink =
        new Sink() {
          @Override
          public void send(double onset, int predicted, double[] probabilities) {
            outlet.decide(predicted == UNDECIDED ? "" : classes.get(predicted), probabilities);
          }

          @Override
          public void heartbeat(int count) {
            outlet.mark("mibox:heartbeat");
          }
        };
    return Level.reliable(Sink.closing(sink, outlet::close), classes, feedback);
  }
}
