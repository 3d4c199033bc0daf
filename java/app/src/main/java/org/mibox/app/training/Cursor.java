package org.mibox.app.training;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.Directions;
import org.mibox.app.live.ShownDecoder.Shown;
import org.mibox.internal.Labels;
import org.mibox.internal.RestClass;

/**
 * A cursor that starts in the middle of a square from -1 to 1, whose sides are the targets. Each
 * class pulls toward its side, by how far it is above even odds.
 */
final class Cursor implements Task {
  private final double[][] pulls;
  private final int rest;
  private final double released;
  private final double reach;
  private final double armed;
  private final double[] place = new double[2];
  private double moved;
  private boolean sound;
  private int hit = NO_ANSWER;

  /**
   * No target counts sooner than {@code armed} seconds after the cue, so that the trial's window
   * holds imagery throughout.
   */
  Cursor(List<String> classes, Protocol protocol, double armed) {
    pulls = Directions.of(classes).stream().map(Cursor::pull).toArray(double[][]::new);
    rest = RestClass.among(classes);
    released = protocol.number(ProtocolKey.CUE);
    reach = protocol.number(ProtocolKey.REACH);
    this.armed = armed;
    reset();
  }

  private static double[] pull(@Nullable Double angle) {
    return angle == null
        ? new double[2]
        : new double[] {
          Math.rint(Math.cos(Math.toRadians(angle))), Math.rint(Math.sin(Math.toRadians(angle)))
        };
  }

  @Override
  public void reset() {
    Arrays.fill(place, 0);
    moved = released;
    sound = false;
    hit = NO_ANSWER;
  }

  @Override
  public void hear(Shown decision, double seconds, boolean isCommand) {
    if (seconds <= released || isSettled()) {
      return;
    }
    double elapsed = seconds - moved;
    moved = seconds;
    sound = decision.findings().withheld().isEmpty();
    if (!sound) {
      return;
    }
    double even = 1.0 / pulls.length;
    for (int c = 0; c < pulls.length; c++) {
      double step = Math.max(0, decision.probabilities()[c] - even) / (1 - even) * elapsed / reach;
      for (int axis = 0; axis < 2; axis++) {
        place[axis] = Math.max(-1, Math.min(1, place[axis] + step * pulls[c][axis]));
      }
    }
    // In a corner, the more probable of its two sides counts.
    for (int c : Labels.bestFirst(decision.probabilities())) {
      if (hit == NO_ANSWER
          && seconds >= armed
          && place[0] * pulls[c][0] + place[1] * pulls[c][1] >= 1) {
        hit = c;
      }
    }
  }

  /** To reach no target is rest, where that is a class; but not for want of a signal. */
  @Override
  public int answer() {
    return isSettled() || !sound ? hit : rest;
  }

  @Override
  public boolean isSettled() {
    return hit != NO_ANSWER;
  }

  @Override
  public double[] place() {
    return place.clone();
  }
}
