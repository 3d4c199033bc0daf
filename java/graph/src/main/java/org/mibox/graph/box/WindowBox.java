package org.mibox.graph.box;

/** Says which samples make an epoch. The engine keeps the signal and cuts it. */
public non-sealed interface WindowBox extends Box {
  /**
   * The windows of one trial, in samples.
   *
   * @param first where the first begins, counted from the cue
   * @param step from the start of one to the start of the next
   */
  record Windows(int first, int length, int step, int count) {
    public Windows {
      if (length < 1 || step < 0 || count < 1) {
        throw new IllegalArgumentException("a trial needs a window of at least one sample");
      }
    }

    /** Where the last ends, counted from the cue. */
    public long end() {
      return first + (count - 1L) * step + length;
    }
  }

  /** Answers before any data flows, or refuses the input. */
  Windows prepare(Shape.Signal in, Context context);
}
