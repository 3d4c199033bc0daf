package org.mibox.boxes.live;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SinkBox;
import org.mibox.io.internal.access.ControlLayout;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.signalsharing.SharingAnswers;

/** On the source's own address it sets only the state, and leaves the EEG as it is. */
@BoxType(
    name = "signalsharing-sink",
    help = "Sets BCI2000's control signal and a state, through its SignalSharing")
public record SignalSharingSinkBox(
    @Setting(help = "to listen on, as in ShareNormalizer", initial = "localhost:1880")
        String address,
    @Setting(help = Control.SIGNAL, initial = "difference") ControlSignal signal,
    @Setting(help = Control.X, initial = "[]") List<String> x,
    @Setting(help = Control.Y, initial = "[]") List<String> y,
    @Setting(help = Control.Z, initial = "[]") List<String> z,
    @Setting(help = Control.STATE, initial = Control.NO_STATE) String state,
    @Setting(help = Control.HOLD, unit = "s", initial = "1", min = 0.05) double hold,
    @Setting(help = Level.HEARTBEAT, unit = "s", initial = "0", min = 0, max = 60) double heartbeat)
    implements SinkBox {
  @Override
  public Sink connect(List<String> classes) {
    ControlLayout layout = Control.layout(signal, List.of(x, y, z), classes);
    Control.checkState(state);
    SharingAnswers answers =
        new SharingAnswers(
            Address.parse(address, 1880),
            Optional.of(state).filter(name -> !name.equals(Control.NO_STATE)));
    return new Control(layout, hold) {
      @Override
      void set(double[] values, int number, boolean changed) throws IOException {
        if (changed) {
          answers.set(values, number);
        }
      }

      @Override
      public void heartbeat(int count) throws IOException {
        answers.heartbeat(count);
      }

      @Override
      public void close() {
        answers.close();
      }
    };
  }
}
