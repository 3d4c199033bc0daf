package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Predictor;
import org.mibox.graph.internal.engine.Preprocessor;
import org.mibox.graph.internal.engine.Window;
import org.mibox.graph.internal.scenario.InvalidOutputException;
import org.mibox.internal.Parallel;
import org.mibox.internal.Text;

/** The trials of some recordings, in order, and what preprocessing makes of each. */
public final class Dataset {
  /**
   * One cue whose windows all lie within the signal.
   *
   * @param sample the cue's place among its recording's stored samples
   */
  public record Trial(int recording, Cue cue, long sample) {}

  private final Plan plan;
  private final List<Playback> playbacks = new ArrayList<>();
  private final List<Rests> rests = new ArrayList<>();
  private final List<Trial> trials = new ArrayList<>();

  /** Each window of each trial. */
  private final List<Window> windows = new ArrayList<>();

  /** Each recording's first window, for a model with no calibration to start from. */
  private final Map<Integer, Window> firsts = new HashMap<>();

  private boolean watchesChannels;
  private boolean cutsBlocks;

  /** An empty set. */
  public Dataset(Plan plan) {
    this.plan = plan;
  }

  /** Makes a long cue give several trials. A model at work decides once at each cue instead. */
  public Dataset cuttingBlocks() {
    cutsBlocks = true;
    return this;
  }

  /** The same computed windows, for a plan with another estimator. */
  Dataset under(Plan another) {
    Dataset other = new Dataset(another);
    other.playbacks.addAll(playbacks);
    other.rests.addAll(rests);
    other.trials.addAll(trials);
    other.windows.addAll(windows);
    other.firsts.putAll(firsts);
    return other;
  }

  /** The same computed windows, as if the first trials had these labels. */
  public Dataset relabelled(int[] labels) {
    Dataset other = under(plan);
    for (int i = 0; i < labels.length; i++) {
      Trial trial = trials.get(i);
      Cue cue = new Cue(trial.cue().event(), labels[i], trial.cue().origin());
      other.trials.set(i, new Trial(trial.recording(), cue, trial.sample()));
    }
    return other;
  }

  /** Finds the trials of more recordings, and returns their indices. Training needs every class. */
  public int[] add(
      List<? extends Recording> recordings,
      Labelling labelling,
      boolean forTraining,
      Consumer<String> warnings) {
    int before = trials.size();
    List<Playback> added =
        recordings.stream().map(recording -> new Playback(recording, plan)).toList();
    labelling.check(recordings, forTraining, warnings);
    List<String> notices = new ArrayList<>();
    for (Playback playback : added) {
      List<Cue> cues = labelling.cues(playback.recording(), warnings);
      Rests own = new Rests(playback.recording(), cues, plan);
      rests.add(own);
      List<Cue> all = labelling.restLabel().map(own::cues).orElse(cues);
      addTrials(
          playback, cutsBlocks ? Blocks.cut(playback.recording(), all, plan) : all, notices::add);
    }
    if (trials.size() == before) {
      throw new MiboxException(
          Labelling.names(recordings)
              + ": no cue has its whole window, "
              + window()
              + ", within the signal; choose another --window");
    }
    if (forTraining) {
      labelling.requireRest(trials.stream().map(Trial::cue), recordings, window());
    }
    notices.forEach(warnings);
    return IntStream.range(before, trials.size()).toArray();
  }

  private void addTrials(Playback playback, List<Cue> cues, Consumer<String> warnings) {
    List<String> outside = new ArrayList<>();
    for (Cue cue : cues) {
      playback
          .place(cue.event().onset())
          .ifPresentOrElse(
              sample -> trials.add(new Trial(playbacks.size(), cue, sample)),
              () -> outside.add(Text.rounded(cue.event().onset())));
    }
    String name = playback.recording().name();
    if (cues.isEmpty()) {
      warnings.accept(name + ": it has no cue of these classes, so it adds no trial");
    } else if (!outside.isEmpty()) {
      warnings.accept(
          name
              + ": left out "
              + Text.count(outside.size(), "trial")
              + " whose window runs off the signal or into a gap, at "
              + Text.list(outside)
              + " s");
    }
    playbacks.add(playback);
  }

  /** Drops the trials that another set of the same recordings lacks. */
  public void retain(Dataset other) {
    trials.retainAll(Set.copyOf(other.trials));
  }

  private String window() {
    return Text.rounded(plan.first() / plan.input().rate())
        + " to "
        + Text.rounded(plan.end() / plan.input().rate())
        + " s";
  }

  /**
   * Refuses a recording that is here twice, since a score would then rest on trials seen in
   * training.
   */
  public void refuseCopies() {
    refuseCopies(new Fingerprints());
  }

  /** The same, also of the recordings met earlier, to which it adds its own. */
  public void refuseCopies(Fingerprints met) {
    playbacks.forEach(met::add);
  }

  /** Trials share samples if their cues are less than so many seconds apart. */
  public double span() {
    return (plan.end() - plan.first() - 0.5) / plan.input().rate();
  }

  /** Preprocesses every recording, once. {@code done} hears of each in order. */
  public void compute(int threads, Consumer<String> warnings, IntConsumer done) {
    Optional<Object> front = plan.front();
    Parallel.run(
        playbacks.size(),
        threads,
        r -> Map.entry(r, front.map(boxes -> shared(r, boxes)).orElseGet(() -> play(r))),
        each -> {
          windows.addAll(each.getValue().windows);
          each.getValue().first.ifPresent(first -> firsts.put(each.getKey(), first));
          each.getValue().warnings.forEach(warnings);
          done.accept(each.getKey() + 1);
        });
    warnOf(
        Window::isDead,
        "no channel moves for a time; they train nothing and get no decision",
        warnings);
    warnOf(
        window -> window.hasFlatChannel() && !window.isDead(),
        "a channel stands still; if they are few they train nothing, and their decisions are worse",
        warnings);
    warnOf(
        Window::isGated,
        "a gate finds an artefact; they train nothing and get no decision",
        warnings);
  }

  /** Makes {@link #compute} warn of bad channels, for a model that has no guard. */
  public void watchChannels() {
    watchesChannels = true;
  }

  private Played shared(int recording, Object front) {
    return SharedWindows.play(
        recording(recording),
        List.of(front, watchesChannels, cues(recording)),
        () -> play(recording));
  }

  private Played play(int recording) {
    Played played = new Played();
    playbacks
        .get(recording)
        .play(
            signalInput -> {
              Preprocessor preprocessor = new Preprocessor(plan, signalInput, 0, played);
              if (watchesChannels) {
                preprocessor.warning(
                    message -> played.warnings.add(recording(recording).name() + ": " + message));
              }
              cues(recording).forEach(sample -> preprocessor.cue(sample, Cue.UNKNOWN));
              preprocessor.endCues();
              return preprocessor;
            },
            played.warnings::add);
    return played;
  }

  private List<Long> cues(int recording) {
    return trials.stream()
        .filter(trial -> trial.recording() == recording)
        .map(Trial::sample)
        .toList();
  }

  private boolean has(int trial, Predicate<Window> window) {
    return windowsOf(trial).stream().anyMatch(window);
  }

  private void warnOf(Predicate<Window> window, String problem, Consumer<String> warnings) {
    Map<Integer, List<String>> onsets =
        IntStream.range(0, trials.size())
            .filter(trial -> has(trial, window))
            .mapToObj(trials::get)
            .collect(
                Collectors.groupingBy(
                    Trial::recording,
                    TreeMap::new,
                    Collectors.mapping(
                        trial -> Text.rounded(trial.cue().event().onset()), Collectors.toList())));
    onsets.forEach(
        (r, own) ->
            warnings.accept(
                playbacks.get(r).recording().name()
                    + ": in "
                    + Text.count(own.size(), "trial")
                    + " (at "
                    + Text.list(own)
                    + " s), "
                    + problem));
  }

  /** A trial's windows. */
  public List<Window> windowsOf(int trial) {
    return windows.subList(trial * plan.windows(), (trial + 1) * plan.windows());
  }

  /**
   * A reader of a trial's recorded samples, from so many seconds before its cue to so many after.
   * Empty if a gap or another attempt lies there.
   */
  public Optional<Supplier<double[]>> around(int trial, double before, double after) {
    Trial own = trials.get(trial);
    Playback playback = playbacks.get(own.recording());
    double rate = playback.recording().rate();
    long first = own.sample() - Math.round(before * rate);
    int count = (int) (own.sample() - first + Math.round(after * rate));
    return playback.holds(first, count)
            && rests(own.recording()).standsAlone(own.cue(), before, after)
        ? Optional.of(() -> playback.read(first, count))
        : Optional.empty();
  }

  /** Those of the first so many recordings. */
  public SignalStatistics statistics(int recordings) {
    return SignalStatistics.of(playbacks.subList(0, recordings), plan.input());
  }

  /** The trials, in recording order. */
  public List<Trial> trials() {
    return trials;
  }

  /** One of {@link #recordings}. */
  public Recording recording(int index) {
    return playbacks.get(index).recording();
  }

  Rests rests(int recording) {
    return rests.get(recording);
  }

  /** The recordings, in the order added. */
  public List<Recording> recordings() {
    return playbacks.stream().map(Playback::recording).toList();
  }

  /** Those of these trials that a fit learns from. */
  public int[] clean(int[] chosen) {
    int[] usable =
        Arrays.stream(chosen).filter(trial -> !has(trial, window -> !window.isUsable())).toArray();
    // Where most trials have a dead channel, they are the rule and must be learnt from.
    int[] whole =
        Arrays.stream(usable).filter(trial -> !has(trial, Window::hasFlatChannel)).toArray();
    return 2 * whole.length > usable.length ? whole : usable;
  }

  /** Fits the estimator on these trials, and on nothing else. */
  public Values fit(int[] chosen, Notes notes) {
    if (chosen.length == 0) {
      return plan.fitWithoutTrials(notes);
    }
    int each = plan.windows();
    for (int trial : chosen) {
      for (Window window : windowsOf(trial)) {
        if (window.fault().isPresent()) {
          throw window.fault().get();
        }
      }
    }
    int[] clean = clean(chosen);
    if (clean.length == 0) {
      throw new MiboxException(
          Labelling.names(recordings())
              + ": every training trial is flat, or rejected by a gate; check the signal and the"
              + " gate's limits");
    }
    int[] rows =
        Arrays.stream(clean)
            .flatMap(trial -> IntStream.range(trial * each, (trial + 1) * each))
            .toArray();
    int[] owners = Arrays.stream(rows).map(row -> row / each).toArray();
    int[] labels = Arrays.stream(owners).map(trial -> trials.get(trial).cue().label()).toArray();
    int[] recordings = Arrays.stream(owners).map(trial -> trials.get(trial).recording()).toArray();
    IntFunction<double[][]> items =
        link ->
            Arrays.stream(rows)
                .mapToObj(row -> windows.get(row).items()[link])
                .toArray(double[][]::new);
    return plan.fit(
        IntStream.range(0, plan.estimatorInputs().size())
            .mapToObj(link -> new Trials(items.apply(link), labels, owners, recordings))
            .toList(),
        notes);
  }

  /** Gives a predictor a recording's first window. */
  public void warmUp(Predictor predictor, int recording) {
    Window first = firsts.get(recording);
    if (first != null) {
      predictor.warmUp(first);
    }
  }

  /** Decides on these trials in order, with a fresh start at each recording. */
  public void decide(
      Network estimator,
      int[] chosen,
      Consumer<InvalidOutputException> faults,
      BiConsumer<Integer, Predictor> ended) {
    for (int i = 0; i < chosen.length; ) {
      try (Predictor predictor = new Predictor(plan, estimator, 0, faults)) {
        warmUp(predictor, trials.get(chosen[i]).recording());
        for (int recording = trials.get(chosen[i]).recording();
            i < chosen.length && trials.get(chosen[i]).recording() == recording;
            i++) {
          windowsOf(chosen[i]).forEach(predictor::add);
          ended.accept(chosen[i], predictor);
        }
      }
    }
  }
}
