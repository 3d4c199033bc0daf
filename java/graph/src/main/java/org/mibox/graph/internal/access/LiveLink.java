package org.mibox.graph.internal.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Findings;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Scope;
import org.mibox.graph.internal.engine.Shadow;
import org.mibox.graph.internal.engine.Tap;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.Text;

/**
 * One link of a draft on an unbroken stream, for one thread that is not the decoder's. A trained
 * box's output is tapped from the decoder itself, as it depends on all that this has seen and
 * learnt. Any other link is computed again by a {@link Shadow}, as a decoder may skip it or fuse it
 * with the next.
 */
public final class LiveLink implements AutoCloseable {
  /** The most samples that one push may bring. */
  public static final int BLOCK = Shadow.BLOCK;

  /**
   * What one window became.
   *
   * @param values they mean nothing if the findings withhold the window
   * @param decided false where a policy withholds the decision
   */
  public record Reading(Shape shape, double[] values, Findings findings, boolean decided) {}

  /** About so many windows are asked for in twice a trial's length. */
  private static final double ITEMS_PER_TRIAL = 24;

  /** One fit of an inner box, with its latest output. */
  private record Level(String name, Shape shape, double[] values) {}

  private final List<Level> levels = new ArrayList<>();
  private final String origin;
  private @Nullable Shadow shadow;
  private @Nullable Tap tap;
  private Optional<Tap.Item> latest = Optional.empty();

  /**
   * Opens the link that leaves the box at this path, or says why there is nothing to show.
   *
   * @param running the decoder at work on the stream, if there is one
   */
  public LiveLink(
      ScenarioDraft draft, List<String> path, StreamInfo stream, Optional<LiveDecoder> running) {
    Upstream boxes = Upstream.of(draft, path);
    if (boxes.flow().isEmpty()) {
      openUntrained(boxes, stream);
      origin = "As the source sends it.";
    } else if (running.isEmpty()) {
      requireUntrained(boxes, "no model is running; start a run with this scenario");
      openUntrained(boxes, stream);
      origin = "Computed from the canvas; no model is running.";
    } else {
      origin = open(boxes, stream, running.get());
    }
  }

  private String open(Upstream boxes, StreamInfo stream, LiveDecoder decoder) {
    Tap own = decoder.tap().orElseThrow(() -> new MiboxException("the model is starting"));
    ModelParts model = ModelParts.of(decoder.first());
    Plan plan = model.plan();
    String name = "the running model (" + decoder.first().scenario().name() + ")";
    Optional<Node> unlike = boxes.unlike(plan.graph());
    if (unlike.isPresent()) {
      String differs = name + " differs from the canvas at " + Text.quote(unlike.get().id());
      requireUntrained(boxes, differs + "; open its scenario, or run this one");
      openUntrained(boxes, stream);
      return "Computed from the canvas, and not what decides: " + differs + ".";
    } else if (boxes.trainable().isPresent() && boxes.inner().isEmpty()) {
      own.open(boxes.last().id());
      tap = own;
      return "From " + name + ".";
    }
    Scope scope = plan.scope().notingTo(notingLevels(boxes)).withItemsPerTrial(ITEMS_PER_TRIAL);
    int[] channels = Montage.locate(plan, decoder.channels(), stream.rate());
    shadow =
        new Shadow(boxes.flow(), model.values(), scope, stream, plan.input().channels(), channels);
    return boxes.inner().isEmpty()
        ? "As in " + name + "."
        : "From a copy of " + name + ", in which any box that adapts began afresh with this view.";
  }

  private static void requireUntrained(Upstream boxes, String why) {
    Optional<Node> trainable = boxes.trainable();
    if (trainable.isPresent()) {
      throw new MiboxException(
          "this link needs " + Text.quote(trainable.get().id()) + " to be trained, and " + why);
    }
  }

  private void openUntrained(Upstream boxes, StreamInfo stream) {
    Scope scope = Scope.of(List.of("one", "another"), 0, "the source", List.of(), Notes.IGNORED);
    int[] all = IntStream.range(0, stream.channels().size()).toArray();
    shadow = new Shadow(boxes.flow(), Values.EMPTY, scope, stream, stream.channels(), all);
  }

  private Notes notingLevels(Upstream boxes) {
    if (boxes.inner().isEmpty()) {
      return Notes.IGNORED;
    }
    Node wanted = boxes.innermost();
    return new Notes() {
      @Override
      public void warn(String message) {}

      @Override
      public Optional<Consumer<double[]>> watch(Scope scope, Node node, Shape shape) {
        if (!node.place().equals(wanted.place())) {
          return Optional.empty();
        }
        double[] values = new double[shape.size()];
        levels.add(new Level(String.join(" against ", scope.classes()), shape, values));
        return Optional.of(output -> System.arraycopy(output, 0, values, 0, values.length));
      }
    };
  }

  /** A sentence on where its values come from. */
  public String origin() {
    return origin;
  }

  /** The names of the fits that an inner box has; none for any other. */
  public List<String> levels() {
    return levels.stream().map(Level::name).toList();
  }

  /** Its shape, if it is a running signal. */
  public Optional<Shape.Signal> signal() {
    return shadow != null && shadow.shape() instanceof Shape.Signal signal
        ? Optional.of(signal)
        : Optional.empty();
  }

  /** Takes the next samples. If the link is a signal, {@code signal} gets what they become. */
  public void push(double[] samples, int count, ObjIntConsumer<double[]> signal) {
    if (shadow != null) {
      shadow.push(samples, count, signal);
    }
  }

  /** Of the latest window, valid until the next call; empty until there has been one. */
  public Optional<Reading> read(int level) {
    if (shadow != null) {
      latest = shadow.cut();
    } else if (tap != null) {
      Optional<Tap.Item> fresh = tap.collect();
      latest = fresh.isPresent() ? fresh : latest;
    }
    if (levels.isEmpty()) {
      return latest.map(it -> new Reading(it.shape(), it.values(), it.findings(), it.decided()));
    }
    Level chosen = levels.get(Math.floorMod(level, levels.size()));
    return latest.map(item -> new Reading(chosen.shape, chosen.values, item.findings(), true));
  }

  /** A fault's message, without the line of a text that nobody has seen. */
  public static String explain(MiboxException fault) {
    return String.valueOf(fault.getMessage()).replaceFirst("^" + Upstream.PLACE + "(:\\d+)?: ", "");
  }

  @Override
  public void close() {
    if (tap != null) {
      tap.shut();
    }
    if (shadow != null) {
      shadow.close();
    }
  }
}
