package org.mibox.io.internal.protocol.signalsharing;

import java.io.IOException;
import java.util.List;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.net.Address;

/** The output of one of BCI2000's filters, with its states as events. */
public final class SharingSource implements Source {
  private static final double CONNECT_SECONDS = 1;
  private static final double POLL_SECONDS = 0.1;

  /** A run that began between two attempts to connect is read from its start. */
  private static final double FRESH_SECONDS = 2.5;

  /** After so long, and two blocks, no block will come to explain one that was late. */
  private static final double QUIET_SECONDS = 0.4;

  private final Port port;
  private final StreamInfo declared;
  private final StreamInfo info;
  private final LossFinder losses = new LossFinder();
  private final StateEvents states = new StateEvents();
  private Block latest;
  private long clock;
  private boolean closed;

  private SharingSource(Port port, Block first, List<String> names) {
    this.port = port;
    latest = first;
    declared = first.layout.signal().info();
    info = declared.renamed(names);
  }

  /** Listens, and returns once a run sends blocks. Takes names in place of BCI2000's, or none. */
  public static Source listen(Address address, List<String> names) throws IOException {
    Port port = Port.acquire(address);
    try {
      port.markRead();
      port.blocks.forgetOlderThan(FRESH_SECONDS);
      Block first = port.blocks.await(CONNECT_SECONDS);
      if (first == null) {
        port.check();
        // A filter that is of no use is refused at Set Config already.
        port.link().layout().signal().info().renamed(names);
        throw new IOException("BCI2000 is connected, but no run has started");
      }
      return new SharingSource(port, first, names);
    } catch (IOException | RuntimeException e) {
      port.release();
      throw e;
    }
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public boolean poll(Receiver receiver) throws IOException {
    LossFinder.Output output = (block, lost) -> deliver(block, lost, receiver);
    Block next = port.blocks.await(POLL_SECONDS);
    port.check();
    if (next == null) {
      double quiet = (System.nanoTime() - latest.arrival) / 1e9;
      losses.release(quiet > QUIET_SECONDS + 2 * latest.layout.signal().seconds(), output);
      return true;
    } else if (!next.layout.equals(latest.layout)
        && !next.layout.signal().info().equals(declared)) {
      throw new IOException("BCI2000 was configured anew");
    }
    BlockQueue.Batch batch = port.blocks.take(next.layout);
    losses.skip(batch.dropped());
    for (Block block : batch.blocks()) {
      losses.add(block, output);
      latest = block;
    }
    losses.release(false, output);
    return true;
  }

  private void deliver(Block block, long lost, Receiver receiver) {
    int count = block.layout.signal().elements();
    if (clock == 0 && block.layout.clockRow() < 0) {
      receiver.warn(
          "SourceTime is not among the shared states, so a lost block may go unseen; add it to"
              + " the filter's Share...States parameter");
    }
    if (lost > 0 || (block.order == Block.Order.FIRST && clock > 0)) {
      receiver.gap(lost * count);
      clock += lost * count;
    }
    states.read(block, clock, lost * block.layout.signal().seconds(), receiver);
    receiver.arrived(block.arrival);
    receiver.samples(block.microvolts(), count);
    clock += count;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      port.release();
    }
  }
}
