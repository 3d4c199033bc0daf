package org.mibox.app.training;

import org.jspecify.annotations.Nullable;
import org.mibox.app.live.ShownDecoder.Shown;
import org.mibox.internal.Labels;

/** What the decisions during a trial add up to. */
interface Task {
  /** In place of a class. */
  int NO_ANSWER = -1;

  /** Forgets the last trial. */
  void reset();

  /** Takes each decision from the cue on, with the seconds since the cue. */
  void hear(Shown decision, double seconds, boolean isCommand);

  /** The class that counts, if the trial ends now. */
  int answer();

  /** Whether nothing can change the answer any more. */
  default boolean isSettled() {
    return false;
  }

  /** Where the cursor is, if there is one. */
  default double @Nullable [] place() {
    return null;
  }

  /** The class that leads when the trial ends, as long as the signal is sound. */
  final class Bar implements Task {
    private int leader = NO_ANSWER;

    @Override
    public void reset() {
      leader = NO_ANSWER;
    }

    @Override
    public void hear(Shown decision, double seconds, boolean isCommand) {
      leader =
          decision.findings().withheld().isPresent()
              ? NO_ANSWER
              : Labels.largest(decision.probabilities());
    }

    @Override
    public int answer() {
      return leader;
    }
  }

  /** The first command. */
  final class FirstCommand implements Task {
    private int first = NO_ANSWER;

    @Override
    public void reset() {
      first = NO_ANSWER;
    }

    @Override
    public void hear(Shown decision, double seconds, boolean isCommand) {
      if (isCommand && first == NO_ANSWER) {
        first = decision.predicted();
      }
    }

    @Override
    public int answer() {
      return first;
    }

    @Override
    public boolean isSettled() {
      return first != NO_ANSWER;
    }
  }
}
