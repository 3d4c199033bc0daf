package org.mibox.boxes.live;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SinkBox;
import org.mibox.io.internal.access.ControlLayout;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.fieldtrip.FieldTripEvents;

/**
 * The signal goes out twice: in the fixed shape that our parameter files expect, and as {@code
 * Signal} for a lab's own, whose {@code FTInitialOutput} must have a row for each value.
 */
@BoxType(
    name = "bci2000-sink",
    help = "Sets BCI2000's control signal and a state, through its FieldTripBuffer module")
public record Bci2000SinkBox(
    @Setting(help = "of the module's buffer", initial = "localhost:1972") String address,
    @Setting(help = Control.SIGNAL, initial = "difference") ControlSignal signal,
    @Setting(help = Control.STATE, initial = Control.NO_STATE) String state,
    @Setting(help = Control.HOLD, unit = "s", initial = "1", min = 0.05) double hold,
    @Setting(help = Level.HEARTBEAT, unit = "s", initial = "0", min = 0, max = 60) double heartbeat,
    @Setting(help = Control.X, initial = "[]") List<String> x,
    @Setting(help = Control.Y, initial = "[]") List<String> y,
    @Setting(help = Control.Z, initial = "[]") List<String> z)
    implements SinkBox {
  /** With no axes. */
  public Bci2000SinkBox(
      String address, ControlSignal signal, String state, double hold, double heartbeat) {
    this(address, signal, state, hold, heartbeat, List.of(), List.of(), List.of());
  }

  @Override
  public Sink connect(List<String> classes) throws IOException {
    ControlLayout layout = Control.layout(signal, List.of(x, y, z), classes);
    Control.checkState(state);
    FieldTripEvents buffer = FieldTripEvents.connect(Address.parse(address, 1972));
    return new Control(layout, hold) {
      @Override
      void set(double[] values, int number, boolean changed) throws IOException {
        if (changed) {
          Map<String, Object> events = new LinkedHashMap<>();
          events.put("Signal", values);
          events.put(ControlLayout.EVENT, Arrays.copyOf(values, ControlLayout.EVENT_VALUES));
          if (!state.equals(NO_STATE)) {
            events.put(state, number);
          }
          buffer.put(events);
        }
      }

      @Override
      public void heartbeat(int count) throws IOException {
        buffer.put(Map.of(BEATS, count % 256));
      }

      @Override
      public void close() {
        buffer.close();
      }
    };
  }
}
