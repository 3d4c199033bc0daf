package org.mibox.internal;

import java.util.Optional;
import java.util.function.IntSupplier;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;

/** A source box whose simulated person can be told what to imagine. */
public interface Steerable {
  /**
   * Connects, with no cues of its own. As each sample is made, {@code imagined} is asked for the
   * class, from 0; any other number is rest. The day, from 1, holds unless the box names its own.
   */
  Source follow(Optional<StreamInfo> wanted, int day, IntSupplier imagined);
}
