package org.mibox.app.command;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.DecisionDispatcher;
import org.mibox.app.live.Saver;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.LiveDecoder;

/** The decoder of one live run, from its making to the saving of what it has learnt. */
final class LiveSession implements AutoCloseable {
  private final LearningOptions learning;
  private final String source;
  private final Optional<Recording> played;
  private final Terminal terminal;
  private final Optional<Saver> saver;
  private @Nullable LiveDecoder decoder;

  LiveSession(
      LearningOptions learning, String source, Optional<Recording> played, Terminal terminal) {
    this.learning = learning;
    this.source = source;
    this.played = played;
    this.terminal = terminal;
    saver = Optional.ofNullable(learning.save).map(file -> new Saver(terminal::warn));
  }

  /** Decides every {@code step} seconds, or at each cue if that is 0. */
  LiveDecoder open(Model model, double step, DecisionDispatcher dispatcher) {
    LiveDecoder made =
        new LiveDecoder(
            learning.apply(model), played, step, learning.learn, dispatcher, terminal::warn);
    saver.ifPresent(
        own -> {
          own.offer(saving(model));
          dispatcher.afterLearning(() -> own.offer(saving(made.model(source))));
        });
    decoder = made;
    return made;
  }

  private Runnable saving(Model model) {
    return () -> model.write(requireNonNull(learning.save));
  }

  @Override
  public void close() {
    try {
      Optional.ofNullable(decoder).ifPresent(LiveDecoder::close);
    } finally {
      saver.ifPresent(Saver::close);
    }
  }
}
