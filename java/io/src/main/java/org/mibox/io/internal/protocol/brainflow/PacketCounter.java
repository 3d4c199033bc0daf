package org.mibox.io.internal.protocol.brainflow;

import java.util.Optional;

/** Reads losses from the number that a board gives each packet. */
final class PacketCounter {
  /** A counter this long does not get half way round in a loss; it has gone back. */
  private static final int LONG = 1 << 16;

  private final long modulus;
  private final int step;
  private final int perPacket;
  private long number;
  private int seen;
  private boolean followsLoss;

  private PacketCounter(long modulus, int step, int perPacket) {
    this.modulus = modulus;
    this.step = step;
    this.perPacket = perPacket;
  }

  /**
   * That of the board with this number in BrainFlow. The others' counters are BrainFlow's own, are
   * shared with other sensors, or have steps that only their firmware knows.
   */
  static Optional<PacketCounter> of(int board) {
    return Optional.ofNullable(
        switch (board) {
          // Synthetic, Cyton, Cyton by WiFi, Unicorn.
          case -1, 0, 5, 8 -> new PacketCounter(256, 1, 1);
          // Cyton with Daisy, whose sample is a pair of packets.
          case 2 -> new PacketCounter(256, 2, 1);
          // Ganglion. The hundreds tell the compression, and firmware 2 puts a 0 after the 100th.
          case 1, 46 -> new PacketCounter(100, 1, 2);
          // Muse S, 2 and 2016, by dongle or not.
          case 21, 22, 38, 39, 41, 42 -> new PacketCounter(LONG, 1, 12);
          default -> null;
        });
  }

  /** The loss that the counter cannot see, as it comes round to where it was. */
  long cycle() {
    return modulus / step * perPacket;
  }

  /** The samples missing before the one with this value; -1 if some are, but it cannot tell. */
  long lostBefore(double value) {
    long packets = seen == 0 ? 1 : Math.floorMod((long) value - number, modulus) / step;
    number = (long) value;
    if (packets == 0) {
      seen++;
      return 0;
    }
    long lost = packets > 1 || followsLoss ? Math.max(0, packets * perPacket - seen) : 0;
    followsLoss = packets > 1;
    seen = 1;
    return modulus == LONG && packets > LONG / 2 ? -1 : lost;
  }
}
