package org.mibox.graph.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mibox.core.Stage;
import org.mibox.core.live.Findings;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Guard;
import org.mibox.graph.box.Join;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Transform;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.Port;
import org.mibox.internal.Parallel;
import org.mibox.internal.fit.Memoryless;

/**
 * The boxes that work on items rather than on the running signal, from some inputs to some outputs.
 */
@SuppressWarnings("unchecked") // Each link is checked against its port before a box is called.
public record TrialGraph(List<Node> nodes, List<String> inputs, List<String> outputs) {
  /** The shape of every link, by the id of its source. */
  Map<String, Shape> prepare(List<Shape> in, Scope scope) {
    Map<String, Shape> shapes = byInput(in);
    nodes.forEach(
        node -> shapes.put(node.id(), prepare(node, pick(shapes, node.from()), scope.at(node))));
    return shapes;
  }

  /** Fits each trainable box on what the boxes before it make of the trials. */
  public Values fit(List<Shape> in, List<Trials> trials, Scope scope) {
    Map<String, Shape> shapes = byInput(in);
    Map<String, Trials> links = byInput(trials);
    Set<String> feeding = feedingATrainable();
    Values values = Values.EMPTY;
    for (Node node : nodes) {
      if (!feeding.contains(node.id()) && !node.definition().trainable()) {
        continue;
      }
      List<Shape> given = pick(shapes, node.from());
      Trials items = endToEnd(pick(links, node.from()));
      if (node.box() instanceof Trainable<?, ?> box) {
        prepare(node, given, scope.at(node));
        values =
            values.with(
                node.id(),
                node.call(
                    () ->
                        ((Trainable<Shape, ?>) box)
                            .fit(Untrusted.trials(node, items), given.get(0), scope.at(node))));
      }
      if (feeding.contains(node.id())) {
        Fitted<?> fitted = load(node, values, given, scope.at(node));
        shapes.put(node.id(), fitted.shape());
        List<Findings> findings = new ArrayList<>();
        // A box that is being watched has no stage, and its watcher needs the items in order.
        boolean anyOrder = node.box() instanceof Memoryless && fitted.stage().isPresent();
        links.put(
            node.id(),
            node.call(
                () ->
                    anyOrder ? inShares(items, fitted) : items.through(noting(fitted, findings))));
        dropWithheld(findings, links, scope.at(node));
      }
    }
    return values;
  }

  private static Trials inShares(Trials items, Fitted<?> box) {
    int count = items.rows().length;
    int shares = Math.min(Parallel.lent(), count);
    List<double[]> rows = new ArrayList<>();
    Parallel.run(
        shares,
        shares,
        share -> items.keep(row -> (long) row * shares / count == share).through(box),
        done -> rows.addAll(Arrays.asList(done.rows())));
    return items.withRows(rows.toArray(double[][]::new));
  }

  /** The box, which if it is a guard adds its findings on each item to a list. */
  private static Fitted<?> noting(Fitted<?> box, List<Findings> findings) {
    return new Fitted<>(
        box.shape(),
        () -> {
          Step step = box.open();
          return step instanceof Guard guard
              ? watched(step, out -> findings.add(guard.findings()))
              : step;
        });
  }

  private static void dropWithheld(
      List<Findings> findings, Map<String, Trials> links, Scope scope) {
    Set<String> filled = new TreeSet<>();
    Set<String> reasons = new TreeSet<>();
    for (Findings each : findings) {
      each.withheld().ifPresentOrElse(reasons::add, () -> filled.addAll(each.channels().keySet()));
    }
    filled.forEach(channel -> scope.warn("filled in " + channel + " where it was bad in training"));
    reasons.forEach(reason -> scope.warn("some trials train nothing: " + reason));
    if (!reasons.isEmpty()) {
      links.replaceAll((id, trials) -> trials.keep(row -> findings.get(row).withheld().isEmpty()));
    }
  }

  /** The graph at work, with these fitted values. */
  public Network load(Values values, List<Shape> in, Scope scope) {
    Map<String, Shape> shapes = byInput(in);
    List<Fitted<?>> boxes = new ArrayList<>();
    for (Node node : nodes) {
      Fitted<?> fitted =
          load(node, values, pick(shapes, node.from()), scope.at(node).reading(link(node, scope)));
      boxes.add(fitted);
      shapes.put(node.id(), fitted.shape());
    }
    return new Network(this, boxes, shapes, values);
  }

  /** The estimator's input that a box reads directly. Inner boxes read what their owner does. */
  private String link(Node node, Scope scope) {
    String source = node.from().get(0);
    if (!inputs.contains(source)) {
      return "";
    }
    return source.equals(Node.INPUT) ? scope.link() : source;
  }

  private Set<String> feedingATrainable() {
    Set<String> feeding = new HashSet<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      if (node.definition().trainable() || feeding.contains(node.id())) {
        feeding.addAll(node.from());
      }
    }
    return feeding;
  }

  private static Shape prepare(Node node, List<Shape> in, Scope scope) {
    for (int i = 0; i < in.size(); i++) {
      if (!node.definition().input().takes(in.get(i))) {
        throw node.mismatch(node.from().get(i), Port.of(in.get(i).getClass()));
      }
    }
    return node.call(
        () -> {
          if (node.box() instanceof Join<?, ?> join) {
            return Limits.checked(((Join<Shape, ?>) join).prepare(in, scope));
          } else if (node.box() instanceof Transform<?, ?> transform) {
            return Limits.checked(((Transform<Shape, ?>) transform).prepare(in.get(0), scope));
          }
          return Limits.checked(((Trainable<Shape, ?>) node.box()).prepare(in.get(0), scope));
        });
  }

  private static Fitted<?> load(Node node, Values values, List<Shape> in, Scope scope) {
    Shape out = prepare(node, in, scope);
    Fitted<?> fitted =
        Untrusted.fitted(node, node.call(() -> open(node, values, in, out, scope)), size(in));
    if (fitted.shape().getClass() != out.getClass()) {
      throw node.fault(
          "it was prepared to give "
              + Port.of(out.getClass())
              + ", but gives "
              + Port.of(fitted.shape().getClass()));
    } else if (out instanceof Shape.Decision && fitted.shape().size() != out.size()) {
      throw node.fault(
          "it decides between " + fitted.shape().size() + " classes, not " + out.size());
    } else if (fitted.stage().isEmpty()) {
      scope.notes().lacksStage(node);
    }
    Optional<Consumer<double[]>> watcher = scope.notes().watch(scope, node, fitted.shape());
    return watcher.isEmpty()
        ? fitted
        : new Fitted<>(fitted.shape(), () -> watched(fitted.open(), watcher.get()));
  }

  private static Fitted<?> open(Node node, Values values, List<Shape> in, Shape out, Scope scope) {
    Fitted<?> fitted;
    Optional<Stage> stage;
    if (node.box() instanceof Join<?, ?> join) {
      fitted = new Fitted<>(out, () -> ((Join<Shape, ?>) join).open(in, scope));
      stage = ((Join<Shape, ?>) join).stage(in, scope);
    } else if (node.box() instanceof Transform<?, ?> transform) {
      fitted = new Fitted<>(out, () -> ((Transform<Shape, ?>) transform).open(in.get(0), scope));
      stage = ((Transform<Shape, ?>) transform).stage(in.get(0), scope);
    } else {
      Values own = Untrusted.values(node, values.part(node.id()));
      return ((Trainable<Shape, ?>) node.box()).load(own, in.get(0), scope);
    }
    return stage.isPresent() ? fitted.exportedAs(stage.get()) : fitted;
  }

  private static Step watched(Step step, Consumer<double[]> watcher) {
    return Step.closing(
        (in, out) -> {
          step.apply(in, out);
          watcher.accept(out);
        },
        step::close);
  }

  private static Trials endToEnd(List<Trials> links) {
    if (links.size() == 1) {
      return links.get(0);
    }
    double[][] rows = new double[links.get(0).rows().length][];
    Arrays.setAll(
        rows, i -> links.stream().flatMapToDouble(link -> Arrays.stream(link.rows()[i])).toArray());
    return links.get(0).withRows(rows);
  }

  private <T> Map<String, T> byInput(List<T> values) {
    Map<String, T> map = new LinkedHashMap<>();
    IntStream.range(0, inputs.size()).forEach(i -> map.put(inputs.get(i), values.get(i)));
    return map;
  }

  static int size(List<Shape> endToEnd) {
    int size = 0;
    for (Shape shape : endToEnd) {
      size = Math.addExact(size, shape.size());
    }
    return size;
  }

  static <T> List<T> pick(Map<String, T> links, List<String> ids) {
    return ids.stream().map(id -> requireNonNull(links.get(id))).toList();
  }
}
