package org.mibox.boxes.live;

import java.io.IOException;
import java.util.List;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SinkBox;
import org.mibox.io.internal.access.ControlLayout;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.bci2000.AppConnector;

/** A value lasts one block there, so it is sent again every 20 ms. */
@BoxType(
    name = "appconnector-sink",
    help =
        "Sets BCI2000's control signal and a state, through its AppConnector over UDP, if its"
            + " ConnectorInputFilter allows them")
public record AppConnectorSinkBox(
    @Setting(help = "its ConnectorInputAddress", initial = "localhost:20320") String address,
    @Setting(help = Control.SIGNAL, initial = "difference") ControlSignal signal,
    @Setting(
            help = "of the control signal for the first value; a cursor's x is 0, and its y is 1",
            initial = "0",
            min = 0)
        int channel,
    @Setting(help = Control.STATE, initial = Control.NO_STATE) String state,
    @Setting(help = Control.HOLD, unit = "s", initial = "1", min = 0.05) double hold,
    @Setting(help = Level.HEARTBEAT, unit = "s", initial = "0", min = 0, max = 60) double heartbeat,
    @Setting(help = Control.X, initial = "[]") List<String> x,
    @Setting(help = Control.Y, initial = "[]") List<String> y,
    @Setting(help = Control.Z, initial = "[]") List<String> z)
    implements SinkBox {
  /** With no axes. */
  public AppConnectorSinkBox(
      String address,
      ControlSignal signal,
      int channel,
      String state,
      double hold,
      double heartbeat) {
    this(address, signal, channel, state, hold, heartbeat, List.of(), List.of(), List.of());
  }

  @Override
  public Sink connect(List<String> classes) throws IOException {
    ControlLayout layout = Control.layout(signal, List.of(x, y, z), classes);
    Control.checkState(state);
    AppConnector connector = new AppConnector(Address.parse(address, 20320));
    return new Control(layout, hold) {
      @Override
      void set(double[] values, int number, boolean changed) throws IOException {
        for (int i = 0; i < values.length; i++) {
          connector.set("Signal(" + (channel + i) + ",0)", values[i]);
        }
        if (!state.equals(NO_STATE)) {
          connector.set(state, number);
        }
      }

      @Override
      public void heartbeat(int count) throws IOException {
        connector.set(BEATS, count % 256);
      }

      @Override
      public void close() {
        connector.close();
      }
    };
  }
}
