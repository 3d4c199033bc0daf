package org.mibox.graph.internal.engine;

/** The sample indices of waiting cues, earliest first. */
final class CueQueue {
  private long[] cues = new long[16];
  private int head;
  private int tail;

  void add(long cue) {
    if (tail == cues.length) {
      long[] target = head >= cues.length / 2 ? cues : new long[2 * cues.length];
      System.arraycopy(cues, head, target, 0, tail - head);
      cues = target;
      tail -= head;
      head = 0;
    }
    int at = tail++;
    for (; at > head && cues[at - 1] > cue; at--) {
      cues[at] = cues[at - 1];
    }
    cues[at] = cue;
  }

  boolean isEmpty() {
    return head == tail;
  }

  long earliest() {
    return cues[head];
  }

  long remove() {
    return cues[head++];
  }
}
