package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mibox.graph.internal.engine.Preprocessor;
import org.mibox.graph.internal.engine.Window;

/** All that preprocessing made of one recording. */
final class Played implements Preprocessor.Listener {
  private static final int BYTES_AROUND_A_WINDOW = 100;

  /** Each window of each trial. */
  final List<Window> windows = new ArrayList<>();

  final List<String> warnings = new ArrayList<>();

  /** The recording's first window, for a model with no calibration to start from. */
  Optional<Window> first = Optional.empty();

  @Override
  public void window(long sample, boolean endsTrial, Window window) {
    windows.add(window.copy());
  }

  @Override
  public void first(Window window) {
    first = Optional.of(window.copy());
  }

  private Stream<Window> all() {
    return Stream.concat(first.stream(), windows.stream());
  }

  boolean hasFault() {
    return all().anyMatch(window -> window.fault().isPresent());
  }

  long bytes() {
    return all()
        .flatMap(window -> Arrays.stream(window.items()))
        .mapToLong(item -> BYTES_AROUND_A_WINDOW + (long) Double.BYTES * item.length)
        .sum();
  }
}
