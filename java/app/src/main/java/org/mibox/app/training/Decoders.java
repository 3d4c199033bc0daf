package org.mibox.app.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mibox.app.lab.Participant;
import org.mibox.app.lab.PastRun;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.internal.RestClass;
import org.mibox.internal.Text;
import org.mibox.io.Recordings;

/** Finds or makes the model for a participant's run. */
public final class Decoders {
  /** Where the first run's model comes from. */
  public enum Start {
    /** Their latest for these classes; with none, as {@link #TRAINED}. */
    LATEST,
    /** Trained on their runs; with none, as {@link #POOL}. */
    TRAINED,
    /** With no trial of theirs. */
    POOL
  }

  /** A model, and where it comes from in words. */
  record Choice(Optional<Model> model, String origin) {}

  private static final String FROM_POOL = "the pool, with no calibration";

  private final Participant who;
  private final Protocol protocol;
  private final Rig rig;

  Decoders(Participant who, Protocol protocol, Rig rig) {
    this.who = who;
    this.protocol = protocol;
    this.rig = rig;
  }

  /** Their last run that left a model for this protocol. */
  public static Optional<PastRun> latest(List<PastRun> runs, Protocol protocol) {
    return latest(runs, protocol.classes().names(), protocol.scenario());
  }

  static Optional<PastRun> latest(List<PastRun> runs, List<String> classes, String scenario) {
    return runs.stream()
        .filter(
            run ->
                Set.copyOf(run.texts("classes")).equals(Set.copyOf(classes))
                    && run.text("scenario").equals(scenario)
                    && Files.exists(run.files().model()))
        .reduce((earlier, later) -> later);
  }

  /** What tells a replayed file from others, wherever it lies. */
  static String identity(Path recording) {
    return recording.getFileName() + ", " + recording.toFile().length() + " bytes";
  }

  Choice choose(Start start, Scenario scenario) {
    StreamInfo today = rig.stream();
    List<PastRun> runs = who.runs(rig::warn);
    if (start == Start.LATEST) {
      Optional<PastRun> last = latest(runs.stream().filter(this::isOfThisKind).toList(), protocol);
      Optional<Choice> theirs = last.filter(run -> fits(run, today)).flatMap(this::leftBy);
      if (!last.equals(latest(runs, protocol)) || last.isPresent() != theirs.isPresent()) {
        rig.warn(
            "their latest model is passed over, as its signal was of another kind: "
                + "simulated or real, another rate, or other channels");
      }
      if (theirs.isPresent()) {
        return theirs.get();
      }
    }
    List<PastRun> usable = start == Start.POOL ? List.of() : usable(runs);
    try {
      return usable.isEmpty()
          ? untrained(scenario)
          : given(train(scenario, usable), "trained on " + Text.count(usable.size(), "run"));
    } catch (MiboxException e) {
      if (protocol.feedback() != Feedback.NONE) {
        throw e;
      }
      rig.warn("this run is only recorded: " + e.getMessage());
      return new Choice(Optional.empty(), "none");
    }
  }

  /** A rehearsal on the simulator is no start for a person. */
  private boolean isOfThisKind(PastRun run) {
    return run.isSimulated() == rig.feed().isSimulated();
  }

  private static boolean fits(PastRun run, StreamInfo today) {
    Model model = Model.read(run.files().model());
    try {
      model.open(today.channels(), today.rate(), (sample, probabilities) -> {}).close();
      return true;
    } catch (MiboxException misfit) {
      return false;
    }
  }

  /** The model that a run left, if it left one. */
  Optional<Choice> leftBy(PastRun run) {
    return Optional.of(run.files().model())
        .filter(Files::exists)
        .map(
            file ->
                given(
                    Model.read(file),
                    "the model of day " + run.files().day() + ", run " + run.files().run()));
  }

  /**
   * Whether a model has learnt the recording of this identity, from the file or from a replay among
   * these runs. It would score it far too well.
   */
  static boolean hasLearnt(Model model, String identity, List<PastRun> runs) {
    return LiveDecoder.learntFrom(model).stream()
        .anyMatch(
            name ->
                identity.startsWith(name + ", ")
                    || runs.stream()
                        .anyMatch(
                            run ->
                                run.text("replay").equals(identity)
                                    && run.files().recording().endsWith(name)));
  }

  /** Checks that a model suits the protocol, the person and the signal. */
  Choice given(Model model, String origin) {
    if (!Set.copyOf(model.classes().names()).equals(Set.copyOf(protocol.classes().names()))) {
      throw new MiboxException(
          origin
              + " tells "
              + Text.list(model.classes().names())
              + " apart, and the protocol has "
              + Text.list(protocol.classes().names())
              + "; choose another of either");
    }
    rig.replay()
        .filter(file -> hasLearnt(model, identity(file), who.runs(warning -> {})))
        .ifPresent(
            file -> {
              throw new MiboxException(
                  file
                      + ": the decoder has learnt this recording already; replay another, or choose"
                      + " the decoder with no calibration");
            });
    LiveDecoder.learntFrom(model).stream()
        .filter(
            name ->
                name.matches("sub-[A-Za-z0-9]+_.*") && !name.startsWith("sub-" + who.code() + "_"))
        .findFirst()
        .ifPresent(
            name ->
                rig.warn(
                    "this model has learnt from another person than " + who.code() + ": " + name));
    return fitting(model.withLabels(protocol.recorded()), origin);
  }

  private Choice fitting(Model model, String origin) {
    double end = LiveDecoder.windowEnd(model);
    if (end > protocol.number(ProtocolKey.IMAGERY) + 0.5 / model.rate()) {
      throw new MiboxException(
          "the decoder's window ends "
              + Text.rounded(end)
              + " s after the cue, and the imagery after "
              + protocol.text(ProtocolKey.IMAGERY)
              + " s; lengthen the protocol's imagery, or shorten the scenario's window");
    }
    return new Choice(Optional.of(model), origin + " (" + model.scenario().name() + ")");
  }

  private Experiment experiment(Scenario scenario) {
    return new Experiment(scenario, protocol.recorded()).withMonitor(rig::warn);
  }

  private Choice untrained(Scenario scenario) {
    if (scenario.needsTrials()) {
      throw new MiboxException(
          Text.quote(scenario.name())
              + " must be trained, and "
              + who.code()
              + " has no run of these classes with this cap; record one first, with the protocol"
              + " graz or calibration");
    }
    if (rig.replay().isEmpty()) {
      return fitting(experiment(scenario).untrained(rig.glimpses()), FROM_POOL);
    }
    try (Recording played = Recordings.open(rig.replay().get())) {
      return given(experiment(scenario).untrained(List.of(played)), FROM_POOL);
    }
  }

  /**
   * Those with today's cap and rate that cue every movement of the protocol; each replayed file
   * once.
   */
  private List<PastRun> usable(List<PastRun> runs) {
    StreamInfo today = rig.stream();
    List<String> movements =
        protocol.classes().names().stream().filter(name -> !RestClass.is(name)).toList();
    Set<String> replayed = new HashSet<>();
    return runs.stream()
        .filter(run -> run.hasTrials() && run.texts("classes").containsAll(movements))
        .filter(
            run ->
                run.number("rate") == today.rate()
                    && Set.copyOf(run.texts("channels")).equals(Set.copyOf(today.channels())))
        .filter(this::isOfThisKind)
        .filter(run -> run.text("replay").isEmpty() || replayed.add(run.text("replay")))
        .toList();
  }

  /** On all their runs that suit. */
  Model train(Scenario scenario) {
    List<PastRun> usable = usable(who.runs(rig::warn));
    if (usable.isEmpty()) {
      throw new MiboxException("no run has a whole trial");
    }
    return train(scenario, usable);
  }

  private Model train(Scenario scenario, List<PastRun> runs) {
    List<Recording> recordings = new ArrayList<>();
    try {
      runs.forEach(run -> recordings.add(Recordings.open(run.files().recording())));
      return experiment(scenario).train(recordings);
    } finally {
      recordings.forEach(Recording::close);
    }
  }
}
