package org.mibox.io.internal.protocol.fieldtrip;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Labels the changes of BCI2000's states as in a .dat file, such as {@code TargetCode=1}.
 *
 * <p>BCI2000 publishes one sample more than a block has. For a state that the source module sets,
 * that sample holds 0, and the next block then corrects it. So of the events at one sample only the
 * last counts, and only if it differs from the sample before.
 */
final class StateLabels implements EventLabels {
  private static final double LONGEST_BLOCK_SECONDS = 0.5;

  /** A block's events follow its samples within this time, if no other block does. */
  private static final long QUIET_NANOS = 200_000_000L;

  private record Change(long sample, String value, boolean corrected) {}

  private final long longestBlock;
  private final Map<String, String> levels = new HashMap<>();
  private final Map<String, Change> unsettled = new LinkedHashMap<>();
  private long held;
  private long heldSince;
  private long settled;
  private boolean skipped;

  /** Up to this sample, a correction may have been read without the event that it corrects. */
  private long doubtful = -1;

  StateLabels(double rate) {
    longestBlock = (long) Math.ceil(LONGEST_BLOCK_SECONDS * rate);
  }

  @Override
  public void event(long sample, String state, String value, Markers to) {
    if (skipped) {
      skipped = false;
      unsettled.forEach((name, change) -> settle(name, change, to));
      unsettled.clear();
      levels.clear();
      doubtful = sample + longestBlock;
    }
    Change before = unsettled.remove(state);
    boolean corrects = before != null && before.sample == sample;
    if (before != null && !corrects) {
      settle(state, before, to);
    }
    unsettled.put(state, new Change(sample, value, corrects));
  }

  @Override
  public void readUpTo(long samples, Markers to) {
    if (samples > held) {
      settled = Math.max(held, samples - longestBlock);
      held = samples;
      heldSince = System.nanoTime();
    } else if (System.nanoTime() - heldSince > QUIET_NANOS) {
      settled = held;
    }
    for (var each = unsettled.entrySet().iterator(); each.hasNext(); ) {
      Map.Entry<String, Change> entry = each.next();
      if (entry.getValue().sample < settled) {
        settle(entry.getKey(), entry.getValue(), to);
        each.remove();
      }
    }
  }

  private void settle(String state, Change change, Markers to) {
    String level = levels.put(state, change.value);
    boolean begins =
        level == null ? !change.corrected && change.sample > doubtful : !level.equals(change.value);
    if (begins && !change.value.equals("0")) {
      to.event(change.sample, state + "=" + change.value);
    }
  }

  @Override
  public void skipped() {
    skipped = true;
  }
}
