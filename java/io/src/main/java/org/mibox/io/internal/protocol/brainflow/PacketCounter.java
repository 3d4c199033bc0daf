package org.mibox.io.internal.protocol.brainflow;

/** A counter that goes up by a step with each packet of so many samples. */
final class PacketCounter implements Counter {
  private final long modulus;
  private final int step;
  private final int perPacket;
  private long number;
  private int seen;
  private boolean followsLoss;

  PacketCounter(long modulus, int step, int perPacket) {
    this.modulus = modulus;
    this.step = step;
    this.perPacket = perPacket;
  }

  @Override
  public long cycle() {
    return modulus / step * perPacket;
  }

  @Override
  public long lostBefore(double value) {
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
