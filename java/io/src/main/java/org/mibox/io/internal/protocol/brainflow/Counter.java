package org.mibox.io.internal.protocol.brainflow;

/** Reads losses from the row that BrainFlow calls the package number. */
interface Counter {
  /** A counter that is at least this long does not get half way round in a loss. */
  int LONG = 1 << 16;

  /** That of the board with this number in BrainFlow. */
  static Counter of(int board) {
    return switch (board) {
      // Synthetic, Cyton, Cyton by WiFi, Unicorn.
      case -1, 0, 5, 8 -> new PacketCounter(256, 1, 1);
      // Cyton with Daisy, whose sample is a pair of packets.
      case 2 -> new PacketCounter(256, 2, 1);
      // Ganglion. The hundreds tell the compression, and firmware 2 puts a 0 after the 100th.
      case 1, 46 -> new PacketCounter(100, 1, 2);
      // Muse S, 2 and 2016, by dongle or not.
      case 21, 22, 38, 39, 41, 42 -> new PacketCounter(LONG, 1, 12);
      // ANT Neuro's amplifiers.
      case 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 51 -> new PacketCounter(LONG, 1, 1);
      default -> new UnknownCounter();
    };
  }

  /** The samples missing before the one with this value; -1 if some are, but it cannot tell. */
  long lostBefore(double value);

  /** Any loss that it overlooks is a multiple of so many samples. */
  long cycle();
}
