package org.mibox.graph;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.History;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.data.SignalStatistics;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Scope;
import org.mibox.internal.KnownCues;

/** Makes a model with no trial. */
final class Untrained {
  private Untrained() {}

  static Model model(Experiment.Settings settings, List<? extends Recording> recordings) {
    if (recordings.isEmpty() || settings.candidates().size() > 1) {
      throw new IllegalArgumentException(
          "there must be a recording, and one scenario: no trial can tune it");
    }
    Scenario scenario = settings.candidates().values().iterator().next();
    Consumer<String> warnings = settings.monitor()::warn;
    recordings.forEach(recording -> recording.warnings().forEach(warnings));
    Montage montage = Montage.common(recordings, scenario.graph().resamples(), warnings);
    Scope scope =
        Scope.of(
            settings.classes().names(),
            settings.seed(),
            recordings.get(0).name(),
            montage.leftOut(),
            warnings::accept);
    Plan plan =
        new Plan(
            scenario.graph(),
            Shape.Signal.of(montage.channels(), montage.rate()),
            scope.on(recordings));
    Values values = plan.fitWithoutTrials(warnings::accept);
    return new Model(
        scenario,
        settings.classes(),
        new ModelParts(
            new Plan(scenario.graph(), plan.input(), scope.notingTo(Notes.IGNORED)),
            values,
            0,
            montage.recorded(),
            cues(settings.classes(), recordings),
            SignalStatistics.UNKNOWN,
            History.EMPTY));
  }

  /** For each class, the labels that cue it here, so that a stream of them needs no file's name. */
  private static Map<String, List<String>> cues(
      Classes classes, List<? extends Recording> recordings) {
    Map<String, List<String>> cues = new LinkedHashMap<>();
    List<String> all = classes.labels().values().stream().flatMap(List::stream).toList();
    classes
        .labels()
        .forEach(
            (name, labels) -> {
              Set<String> found = new LinkedHashSet<>();
              for (Recording recording : recordings) {
                KnownCues known = new KnownCues(recording);
                recording.events().stream()
                    .map(Event::label)
                    .filter(label -> known.match(label, all).filter(labels::contains).isPresent())
                    .forEach(found::add);
              }
              cues.put(name, List.copyOf(found));
            });
    return cues;
  }
}
