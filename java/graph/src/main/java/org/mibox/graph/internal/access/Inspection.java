package org.mibox.graph.internal.access;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Interval;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Labelling;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.engine.InnerGraph;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Scope;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.GraphReader;
import org.mibox.internal.Labels;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Yaml;

/** Every trial of some recordings through a scenario, so that items and fits can be looked at. */
public final class Inspection {
  /** The trials to look at. Boxes are fitted on those of {@code training}. */
  public record Material(
      Classes classes, long seed, List<Recording> training, List<Recording> test) {}

  /**
   * The signal around a cue, as it was recorded.
   *
   * @param samples reads {@code [samples][channels]}, with the channels of {@link #input}
   */
  public record Excerpt(int label, double rate, Supplier<double[]> samples) {}

  private final Material material;
  private final Plan plan;
  private final Dataset data;
  private final int[] training;

  /** Takes a scenario's {@code boxes}. Warnings are dropped, as the evaluation has given them. */
  private Inspection(Material material, Item boxes) {
    this.material = material;
    Graph graph = new GraphReader(InnerGraph::new).read(boxes);
    Consumer<String> quiet = message -> {};
    Montage montage = Montage.common(material.training(), graph.resamples(), quiet);
    Scope scope =
        Scope.of(
            material.classes().names(),
            material.seed(),
            material.training().get(0).name(),
            montage.leftOut(),
            Notes.IGNORED);
    plan = new Plan(graph, Shape.Signal.of(montage.channels(), montage.rate()), scope);
    data = new Dataset(plan).cuttingBlocks();
    Labelling labelling = new Labelling(material.classes().labels(), false);
    training = data.add(material.training(), labelling, true, quiet);
    if (!material.test().isEmpty()) {
      data.add(material.test(), labelling, false, quiet);
    }
    data.compute(Runtime.getRuntime().availableProcessors(), quiet, done -> {});
  }

  /** Computes all that needs no label. The recordings must stay open. */
  public static Inspection of(Scenario scenario, Material material) {
    Item.Mapping document = (Item.Mapping) Yaml.value(scenario.toJson(), scenario.name());
    return new Inspection(material, document.get("boxes").orElseThrow());
  }

  /** The same trials through the {@code boxes} of another scenario. */
  public Inspection through(Item boxes) {
    return new Inspection(material, boxes);
  }

  /** The channels and the rate that the boxes get. */
  public Shape.Signal input() {
    return plan.input();
  }

  /** Whether the recordings are brought to that rate. */
  public boolean resamples() {
    return plan.resamples();
  }

  /** The seconds after a cue that all of the scenario's windows span. */
  public Interval window() {
    return new Interval(plan.first() / plan.input().rate(), plan.end() / plan.input().rate());
  }

  /** How many samples that is. */
  public long windowSamples() {
    return plan.end() - plan.first();
  }

  /** The channels whose covariances reach a trainable box. */
  public List<String> covarianceChannels() {
    return plan.estimatorInputs().stream()
        .map(plan.shapes()::get)
        .flatMap(
            shape -> shape instanceof Shape.Covariance in ? in.channels().stream() : Stream.empty())
        .distinct()
        .toList();
  }

  /** Of a fit on all training trials. */
  public List<SpatialFilters> spatialFilters() {
    return SpatialFilters.of(plan, data.fit(training, Notes.IGNORED));
  }

  /** Of a fit on the training trials that the fold did not decide on. */
  public List<Projection> projections(Evaluation.Fold fold) {
    return new Projector(plan, data, fold).project(training);
  }

  /**
   * The clean training trials that have unbroken signal, and no other attempt, from so many seconds
   * before their cue to so many after it.
   */
  public List<Excerpt> excerpts(double before, double after) {
    List<Excerpt> found = new ArrayList<>();
    for (int index : data.clean(training)) {
      Dataset.Trial trial = data.trials().get(index);
      double rate = data.recording(trial.recording()).rate();
      data.around(index, before, after)
          .ifPresent(samples -> found.add(new Excerpt(trial.cue().label(), rate, samples)));
    }
    return found;
  }

  /** The mean of the {@link #items}. */
  public double[] mean(String link, IntPredicate classes) {
    return Labels.mean(items(link, classes));
  }

  /**
   * The items of a box that a trainable one reads, for the clean training windows of some classes,
   * which count from 0.
   */
  public double[][] items(String link, IntPredicate classes) {
    int index = plan.estimatorInputs().indexOf(link);
    double[][] items =
        Arrays.stream(data.clean(training))
            .filter(trial -> classes.test(data.trials().get(trial).cue().label()))
            .mapToObj(data::windowsOf)
            .flatMap(List::stream)
            .map(window -> window.items()[index])
            .toArray(double[][]::new);
    if (items.length == 0) {
      throw new MiboxException("a class has no trial with signal");
    }
    return items;
  }
}
