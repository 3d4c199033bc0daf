package org.mibox.app.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.app.export.Stages.Data;
import org.mibox.app.export.Stages.Kind;
import org.mibox.app.export.Stages.Span;
import org.mibox.app.export.Stages.Term;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.scenario.Node;

/**
 * Translates the boxes after the window, from their settings and fitted values as a model file has
 * them.
 */
record WindowStages(Stages stages, int bands, int channels, List<String> classes) {
  private static final double LEAST_VARIANCE = 1e-15;

  /** Returns the last box's output. */
  Span add(List<Node> nodes, String inputId, Span input, Values fitted) {
    Map<String, Span> links = new HashMap<>(Map.of(inputId, input));
    Span last = input;
    for (Node node : nodes) {
      List<Span> in = node.from().stream().map(id -> requireNonNull(links.get(id))).toList();
      last =
          box(
              node,
              node.definition().joins() ? stages.join(in) : in.get(0),
              node.definition().trainable() ? fitted.part(node.id()) : Values.EMPTY);
      links.put(node.id(), last);
    }
    return last;
  }

  private Span box(Node node, Span in, Values values) {
    Map<String, Object> settings = node.written();
    return switch (node.definition().name()) {
      case "covariance" ->
          stages.add(
              Kind.COVARIANCE,
              in,
              bands * channels * channels,
              Data.of(bands, channels, new double[] {shrinkage(settings)}));
      case "csp" -> csp(in, values);
      case "itfe" -> itfe(in, matrix(values, "filters"), Boolean.TRUE.equals(settings.get("log")));
      case "recentre" ->
          stages.each(
              bands,
              b ->
                  stages.add(
                      Kind.RECENTRE,
                      in.part(b, bands),
                      channels * channels,
                      Data.of(
                          0,
                          channels,
                          matrix(values, "means")[b],
                          new double[] {number(settings, "prior"), number(settings, "memory")})));
      case "tangent-space" ->
          tangents(
              in,
              values.entries().isEmpty() ? identities() : matrix(values, "means"),
              number(settings, "common-weight"));
      case "mdm" ->
          stages.add(
              Kind.NEAREST,
              tangents(in, matrix(values, "means"), 1),
              classes.size(),
              Data.of(0, 0));
      case "hierarchy" -> hierarchy(node, in, values);
      default -> onFeatures(node, in, values);
    };
  }

  private Span onFeatures(Node node, Span in, Values values) {
    return switch (node.definition().name()) {
      case "concatenate" -> in;
      case "standardise" ->
          standardise(
              in, values.vector("means", in.size()), values.vector("deviations", in.size()));
      case "r2-select", "sda-select", "mrmr-select", "mi-select", "cmi-select" ->
          select(in, values.indices("chosen", Values.ANY, in.size()));
      case "mmi-linear", "mmi-nonlinear" -> mmi(in, values);
      case "kde-classifier" -> {
        double[][] points = matrix(values, "points");
        yield stages.add(
            Kind.KDE,
            in,
            classes.size(),
            Data.of(points.length, 0, points)
                .with(values.indices("labels", points.length, classes.size())));
      }
      case "lda", "logistic" ->
          stages.add(
              "l1".equals(node.written().get("penalty")) ? Kind.ONE_VS_REST : Kind.SOFTMAX,
              in,
              classes.size(),
              Data.of(0, 0, matrix(values, "weights")));
      case "vote" -> vote(in, (List<?>) requireNonNull(node.written().get("weights")));
      default -> throw CProject.refusal(node);
    };
  }

  private static double[][] matrix(Values values, String name) {
    return values.matrix(name, Values.ANY, Values.ANY);
  }

  private static double number(Map<String, Object> settings, String name) {
    return Double.parseDouble(String.valueOf(settings.get(name)));
  }

  /** As {@code mibox/spatial.h} spells it. */
  private static double shrinkage(Map<String, Object> settings) {
    int named =
        List.of("none", "ledoit-wolf", "oas").indexOf(String.valueOf(settings.get("shrinkage")));
    return named >= 0 ? -named : number(settings, "shrinkage");
  }

  private Span csp(Span in, Values values) {
    int targets = classes.size() == 2 ? 1 : classes.size();
    return stages.each(
        bands * targets,
        i -> {
          double[][] filters =
              matrix(values, "band " + (i / targets + 1) + " class " + (i % targets + 1));
          stages.add(
              Kind.LOG_SHARES,
              in.part(i / targets, bands),
              filters.length,
              Data.of(0, channels, filters));
        });
  }

  private Span itfe(Span in, double[][] filters, boolean log) {
    int first = bands > 1 ? 1 : 0;
    Span powers =
        stages.each(
            bands - first,
            b ->
                stages.add(
                    Kind.POWERS,
                    in.part(first + b, bands),
                    filters.length,
                    Data.of(0, channels, filters)));
    return log
        ? stages.add(Kind.LOG, powers, powers.size(), Data.of(0, 0, new double[] {LEAST_VARIANCE}))
        : powers;
  }

  private double[][] identities() {
    double[] identity =
        IntStream.range(0, channels * channels)
            .mapToDouble(i -> i % (channels + 1) == 0 ? 1 : 0)
            .toArray();
    return Collections.nCopies(bands, identity).toArray(double[][]::new);
  }

  private Span tangents(Span in, double[][] references, double commonWeight) {
    return stages.each(
        references.length,
        i ->
            stages.add(
                Kind.TANGENT,
                in.part(i % bands, bands),
                channels * (channels + 1) / 2,
                Data.of(0, channels, references[i], new double[] {commonWeight})));
  }

  private Span standardise(Span in, double[] means, double[] deviations) {
    return stages.sum(
        in,
        in.size(),
        IntStream.range(0, in.size())
            .filter(j -> deviations[j] > 0)
            .boxed()
            .flatMap(
                j ->
                    Stream.of(
                        new Term(j, j, 1 / deviations[j]),
                        new Term(j, Stages.CONSTANT, -means[j] / deviations[j]))));
  }

  private Span select(Span in, int[] chosen) {
    return stages.sum(
        in,
        chosen.length,
        IntStream.range(0, chosen.length).mapToObj(j -> new Term(j, chosen[j], 1)));
  }

  private Span mmi(Span in, Values values) {
    double[][] first = matrix(values, "layer 1");
    if (!values.entries().containsKey("layer 2")) {
      return stages.add(Kind.MMI, in, first.length, Data.of(0, 0, first));
    }
    double[][] second = matrix(values, "layer 2");
    return stages.add(
        Kind.MMI,
        in,
        second.length,
        Data.of(
            0,
            first.length,
            Stream.of(first, second).flatMap(Arrays::stream).toArray(double[][]::new)));
  }

  private Span vote(Span in, List<?> weights) {
    int size = classes.size();
    double[] shares =
        IntStream.range(0, in.size() / size)
            .mapToDouble(i -> weights.isEmpty() ? 1 : ((Number) weights.get(i)).doubleValue())
            .toArray();
    double total = Arrays.stream(shares).sum();
    return stages.sum(
        in,
        size,
        IntStream.range(0, in.size())
            .mapToObj(i -> new Term(i % size, i, shares[i / size] / total)));
  }

  private Span hierarchy(Node node, Span in, Values values) {
    List<?> order = (List<?>) requireNonNull(node.written().get("order"));
    Map<?, ?> priors = (Map<?, ?>) requireNonNull(node.written().get("priors"));
    List<String> path =
        Stream.concat(order.stream().map(String::valueOf), classes.stream()).distinct().toList();
    List<Span> levels = new ArrayList<>();
    for (int k = 1; k < path.size(); k++) {
      List<String> sides =
          List.of(path.get(k - 1), String.join(" or ", path.subList(k, path.size())));
      levels.add(
          new WindowStages(stages, bands, channels, sides)
              .add(node.inner().get(0), Node.INPUT, in, values.part("level " + k)));
    }
    double[] weights =
        path.stream()
            .mapToDouble(name -> priors.get(name) instanceof Number given ? given.doubleValue() : 1)
            .toArray();
    return stages.add(
        Kind.HIERARCHY,
        stages.join(levels),
        classes.size(),
        Data.of(0, 0, weights).with(path.stream().mapToInt(classes::indexOf).toArray()));
  }
}
