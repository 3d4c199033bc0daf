package org.mibox.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.internal.ChannelNames;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.SpatialFilters;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.text.Json;

/**
 * Where on the scalp the sources of spatial filters show (Haufe et al. 2014). The filters
 * themselves mostly cancel noise.
 */
final class Patterns {
  private Patterns() {}

  /** The model's own, or else those of a plain CSP on the same trials. */
  static Object of(Setup setup, Sample own) {
    List<Object> sets = sets(own);
    return sets.isEmpty()
        ? Json.object(
            "own",
            false,
            "sets",
            sets(
                own.through(
                    setup,
                    "kept: {type: channel-select, channels: "
                        + Json.line(decoded(own))
                        + "}, band: {type: band-pass}, ",
                    "cov: {type: covariance, shrinkage: oas}, csp: {type: csp, pairs: 2}, lda:"
                        + " {type: lda}")))
        : Json.object("own", true, "sets", sets);
  }

  /** A source on other channels would say nothing of this decoder. */
  private static List<String> decoded(Sample sample) {
    return sample.plan().frontier().stream()
        .map(sample.plan().shapes()::get)
        .flatMap(
            shape -> shape instanceof Shape.Covariance in ? in.channels().stream() : Stream.empty())
        .distinct()
        .toList();
  }

  private static List<Object> sets(Sample sample) {
    Values values = sample.data().fit(sample.training(), Notes.IGNORED);
    Map<String, String> titles = sample.titles(values);
    return SpatialFilters.of(sample.plan(), values).stream()
        .map(set -> describe(set, titles.getOrDefault(set.path(), set.path()), sample))
        .toList();
  }

  private static Object describe(SpatialFilters set, String title, Sample sample) {
    double[] all = sample.mean(set.link(), trial -> true);
    List<double[]> byClass =
        IntStream.range(0, sample.plan().scope().classes().size())
            .mapToObj(c -> sample.mean(set.link(), trial -> sample.label(trial) == c))
            .toList();
    List<Object> patterns = new ArrayList<>();
    for (double[] filter : set.filters()) {
      double[] powers =
          byClass.stream()
              .mapToDouble(own -> dot(filter, 0, times(own, set.band(), filter)))
              .toArray();
      patterns.add(Json.object("values", times(all, set.band(), filter), "powers", powers));
    }
    return Json.object(
        "name",
        title + " at " + set.where(),
        "channels",
        set.channels().stream().map(ChannelNames::key).toList(),
        "patterns",
        patterns);
  }

  private static double[] times(double[] covariances, int band, double[] filter) {
    int side = filter.length;
    return IntStream.range(0, side)
        .mapToDouble(row -> dot(covariances, (band * side + row) * side, filter))
        .toArray();
  }

  private static double dot(double[] values, int from, double[] other) {
    return IntStream.range(0, other.length).mapToDouble(i -> values[from + i] * other[i]).sum();
  }
}
