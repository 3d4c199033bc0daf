package org.mibox.graph.internal.data;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Forwarding;
import org.mibox.internal.Renumbered;

/**
 * Keeps what preprocessing made of recordings, for later experiments that begin with the same
 * boxes. No label reaches a window, so they may differ in all else. What was used longest ago goes
 * first.
 */
public final class SharedWindows {
  private static final long MOST_BYTES = 128L << 20;

  private final Map<Object, Played> kept = new LinkedHashMap<>();
  private final Set<Object> underWay = new HashSet<>();
  private final Set<Object> tooLarge = new HashSet<>();
  private final long budget = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8);
  private long room = budget;

  /** The same recording. It shares with all others whose signal has an equal {@code identity}. */
  public Recording sharing(Recording recording, Object identity) {
    return new Sharing(recording, identity, this);
  }

  /** What {@code play} gives, now or earlier. {@code how} holds all else that this depends on. */
  static Played play(Recording recording, Object how, Supplier<Played> play) {
    return recording instanceof Sharing sharing
        ? sharing.store.recall(List.of(sharing.identity, how), play)
        : play.get();
  }

  private Played recall(Object key, Supplier<Played> play) {
    Played played = takeOrClaim(key);
    if (played != null) {
      return played;
    }
    try {
      played = play.get();
      return played;
    } finally {
      release(key, played);
    }
  }

  private synchronized @Nullable Played takeOrClaim(Object key) {
    while (underWay.contains(key) && !tooLarge.contains(key)) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
    Played played = kept.remove(key);
    if (played == null) {
      underWay.add(key);
    } else {
      kept.put(key, played);
    }
    return played;
  }

  private synchronized void release(Object key, @Nullable Played played) {
    underWay.remove(key);
    notifyAll();
    if (played != null && played.bytes() > budget) {
      tooLarge.add(key);
    } else if (played != null && !played.hasFault()) { // A fault's message names its scenario.
      kept.put(key, played);
      room -= played.bytes();
    }
    for (Iterator<Played> oldest = kept.values().iterator(); room < 0; oldest.remove()) {
      room += oldest.next().bytes();
    }
  }

  private record Sharing(Recording original, Object identity, SharedWindows store)
      implements Forwarding, Renumbered {
    @Override
    public Map<String, Own> ownNumbers() {
      return Renumbered.of(original);
    }
  }
}
