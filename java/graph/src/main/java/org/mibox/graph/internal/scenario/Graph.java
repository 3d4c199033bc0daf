package org.mibox.graph.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.mibox.graph.box.Box;
import org.mibox.graph.box.GateBox;
import org.mibox.graph.box.PolicyBox;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.SinkBox;
import org.mibox.graph.box.SourceBox;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.TrainablePolicy;
import org.mibox.internal.Text;

/**
 * A scenario's boxes by role. Those that pass their input on are taken out of the flow, and their
 * readers linked to what they read.
 *
 * @param all as written
 * @param flow what computes, each after all that it reads; the last decides
 */
public record Graph(
    List<Node> all,
    List<Node> flow,
    List<Node> gates,
    List<Node> policies,
    List<Node> sources,
    List<Node> sinks) {
  static Graph of(List<Node> sorted) {
    Map<String, String> passedOn = new HashMap<>();
    Set<String> afterPolicy = new HashSet<>();
    List<Node> linked = new ArrayList<>();
    for (Node node : sorted) {
      linked.add(
          node.reading(node.from().stream().map(id -> passedOn.getOrDefault(id, id)).toList()));
      if (passesOn(node)) {
        passedOn.put(node.id(), linked.get(linked.size() - 1).from().get(0));
      }
      boolean ends = node.box() instanceof PolicyBox || node.box() instanceof SinkBox;
      if (ends) {
        afterPolicy.add(node.id());
      } else if (node.from().stream().anyMatch(afterPolicy::contains)) {
        throw node.fault(
            "it reads a box that works on the final decision; move that one to the end");
      }
      if (node.box() instanceof SourceBox && !node.from().equals(List.of(Node.INPUT))) {
        throw node.fault("a source must be the first box; move it to the top");
      }
    }
    Function<Class<?>, List<Node>> ofKind =
        kind -> linked.stream().filter(node -> kind.isInstance(node.box())).toList();
    List<Node> sources = ofKind.apply(SourceBox.class);
    if (sources.size() > 1) {
      throw sources.get(1).fault("a scenario has one source; remove the others");
    }
    List<Node> policies = ofKind.apply(PolicyBox.class);
    for (int i = 1; i < policies.size(); i++) {
      if (policies.get(i - 1).box() instanceof TrainablePolicy) {
        throw policies
            .get(i)
            .fault(
                "no policy may follow "
                    + Text.quote(policies.get(i - 1).id())
                    + ", which is fitted to have the last word; leave it out, or put it before that"
                    + " and train again");
      }
    }
    return new Graph(
        sorted,
        linked.stream().filter(node -> !passesOn(node)).toList(),
        ofKind.apply(GateBox.class),
        policies,
        sources,
        ofKind.apply(SinkBox.class));
  }

  /** The same flow, with other policies. */
  public Graph withPolicies(List<Node> others) {
    return new Graph(all, flow, gates, others, sources, sinks);
  }

  /** The box that decides. */
  public Node last() {
    return flow.get(flow.size() - 1);
  }

  /** The same, but that another box stands in for the one that decides. */
  public Graph endingIn(Box box) {
    Node last = last();
    List<Node> other = new ArrayList<>(flow);
    other.set(
        flow.size() - 1,
        new Node(
            last.id(),
            last.place(),
            last.definition(),
            box,
            last.from(),
            last.inner(),
            last.written()));
    return new Graph(all, other, gates, policies, sources, sinks);
  }

  static boolean passesOn(Node node) {
    Box box = node.box();
    return box instanceof SourceBox
        || box instanceof SinkBox
        || box instanceof GateBox
        || box instanceof PolicyBox;
  }

  /** Whether any box cannot be fitted without trials. */
  public boolean needsTrials() {
    return flow.stream()
        .anyMatch(node -> node.box() instanceof Trainable<?, ?> box && node.call(box::needsTrials));
  }

  /** Whether it takes a signal of any rate. */
  public boolean resamples() {
    return flow.get(0).box() instanceof RateBox;
  }
}
