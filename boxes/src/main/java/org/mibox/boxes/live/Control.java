package org.mibox.boxes.live;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Sink;
import org.mibox.internal.Text;
import org.mibox.io.internal.access.ControlLayout;

/**
 * BCI2000's control signal and a state, which fall back to 0 when decisions stop, so that no cursor
 * runs on.
 */
abstract class Control implements Sink {
  static final String SIGNAL =
      "one value, from -1 for the first class to 1 for the second; or each class's probability";
  static final String X =
      "in place of that, the classes that drive a cursor to the left and to the right";
  static final String Y = "those that drive it down and up; one class alone drives it up";
  static final String Z = "the same for its third axis";
  static final String STATE = "a state to set to the class's number, from 1";
  static final String HOLD = "after which a decision lapses to 0";
  static final String NO_STATE = "none";

  /** The state that counts the heartbeats, within eight bits. */
  static final String BEATS = "MiboxHeartbeat";

  private final ControlLayout layout;
  private final double hold;
  private final double[] values;
  private int number;
  private long since = System.nanoTime();

  /** What the settings ask for, where {@code xyz} has the classes of each axis. */
  static ControlLayout layout(ControlSignal kind, List<List<String>> xyz, List<String> classes) {
    boolean steers = xyz.stream().anyMatch(axis -> !axis.isEmpty());
    if (kind == ControlSignal.PROBABILITIES) {
      if (steers) {
        throw new MiboxException("signal=probabilities has no axes; leave out it, or x, y and z");
      }
      return ControlLayout.probabilities(classes);
    } else if (!steers && classes.size() != 2) {
      throw new MiboxException(
          "one value cannot tell "
              + classes.size()
              + " classes apart; add signal=probabilities, or axes as in x=left,right&y=feet");
    }
    return ControlLayout.axes(classes, steers ? xyz : List.of(classes));
  }

  static void checkState(String state) {
    if (!state.matches("[A-Za-z_]\\w*")) {
      throw new MiboxException(
          Text.quote(state) + " is no name of a state; use letters and digits");
    }
  }

  /** For a sink with no axes. */
  static void check(ControlSignal kind, String state, List<String> classes) {
    layout(kind, List.of(), classes);
    checkState(state);
  }

  Control(ControlSignal kind, double hold, List<String> classes) {
    this(layout(kind, List.of(), classes), hold);
  }

  Control(ControlLayout layout, double hold) {
    this.layout = layout;
    this.hold = hold;
    values = new double[layout.channels()];
  }

  /** Sets the signal and the state; {@code changed} is false where they are only being repeated. */
  abstract void set(double[] signal, int state, boolean changed) throws IOException;

  @Override
  public void send(double onset, int predicted, double[] probabilities) throws IOException {
    Arrays.setAll(values, c -> predicted == UNDECIDED ? 0 : layout.value(c, probabilities));
    number = predicted + 1;
    since = System.nanoTime();
    set(values, number, true);
  }

  @Override
  public void idle() throws IOException {
    if (number > 0 && System.nanoTime() - since > hold * 1e9) {
      neutral();
    } else {
      set(values, number, false);
    }
  }

  @Override
  public void neutral() throws IOException {
    send(0, UNDECIDED, values);
  }
}
