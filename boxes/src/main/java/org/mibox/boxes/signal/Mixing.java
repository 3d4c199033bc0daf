package org.mibox.boxes.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.Shape;

/**
 * New channels that are weighted sums of a signal's, within each band.
 *
 * @param weights {@code [names][the input's channels]}
 */
record Mixing(Shape.Signal in, List<String> names, double[][] weights) {
  Shape.Signal out() {
    return new Shape.Signal(names, in.bands(), in.rate());
  }

  Optional<Stage> stage() {
    return Optional.of(
        Stages.byParts(Collections.nCopies(in.bands().size(), Stages.linear(weights))));
  }

  /** The channels that have any weight. */
  List<String> reads() {
    return IntStream.range(0, in.channels().size())
        .filter(c -> Arrays.stream(weights).anyMatch(row -> row[c] != 0))
        .mapToObj(in.channels()::get)
        .toList();
  }
}
