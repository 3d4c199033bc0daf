package org.mibox.graph.internal.engine;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Findings;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.scenario.Node;

/**
 * A mailbox for the latest output of one box of a decoder at work. The decoding thread only copies
 * into it and never waits; while it is shut, that thread does nothing.
 */
public final class Tap {
  /**
   * An output.
   *
   * @param values they mean nothing if the findings withhold the window
   * @param decided false where a policy withholds the decision
   */
  public record Item(Shape shape, double[] values, Findings findings, boolean decided) {}

  /** A larger item is copied only once the last has been collected. */
  private static final int SMALL = 1024;

  private record Mailbox(String id, AtomicReference<@Nullable Item> latest) {}

  private volatile @Nullable Mailbox mailbox;

  /** From now on it keeps the output of the box with this id. */
  public void open(String id) {
    mailbox = new Mailbox(id, new AtomicReference<>());
  }

  /** From now on it keeps nothing. */
  public void shut() {
    mailbox = null;
  }

  /** Empty if nothing has come since the last call. */
  public Optional<Item> collect() {
    return Optional.ofNullable(mailbox).map(open -> open.latest.getAndSet(null));
  }

  boolean isOpen() {
    return mailbox != null;
  }

  void offer(Node node, Shape shape, double[] values, Findings findings, boolean decided) {
    Mailbox open = mailbox;
    if (open != null
        && open.id.equals(node.id())
        && (values.length <= SMALL || open.latest.get() == null)) {
      open.latest.set(new Item(shape, values.clone(), findings, decided));
    }
  }
}
