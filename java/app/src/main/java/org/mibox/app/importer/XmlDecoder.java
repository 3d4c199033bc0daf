package org.mibox.app.importer;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.mibox.internal.Text;
import org.mibox.internal.text.PlacedException;

/**
 * The one decoder that some scenarios train and use. Its boxes are tied together by the files that
 * they write and read, and all their chains must compute the same.
 */
final class XmlDecoder {
  private static final String FILE_TYPE = "330306DD74A95F98";

  private final List<XmlBox> boxes;
  private final List<XmlBox> classifiers;
  private final List<Chain> chains = new ArrayList<>();
  private final Chain main;
  private final Optional<XmlBox> cspTrainer;

  XmlDecoder(List<XmlScenario> scenarios) {
    boxes = scenarios.stream().flatMap(scenario -> scenario.boxes().stream()).toList();
    classifiers = mostUsed(enabled(kind -> kind == Kind.TRAINER || kind == Kind.PROCESSOR));
    List<XmlBox> cspTrainers = enabled(Kind::trainsCsp);
    List<XmlBox> ends = classifiers.isEmpty() ? mostUsed(cspTrainers) : classifiers;
    if (ends.isEmpty()) {
      throw new PlacedException(
          Text.list(scenarios.stream().map(XmlScenario::file).toList())
              + ": there is no classifier and no CSP trainer; name the scenarios that train and run"
              + " the decoder");
    }
    ends.forEach(end -> chains.addAll(chainsTo(end)));
    // A trainer's chain also tells when a trial is.
    main =
        chains.stream()
            .filter(chain -> chain.trials().isPresent())
            .findFirst()
            .orElse(chains.get(0));
    chains.forEach(chain -> chain.requireSame(main.steps(), main.end()));
    cspTrainer =
        classifiers.isEmpty()
            ? Optional.of(main.end())
            : cspTrainers.stream().filter(trainer -> trainedBy(trainer) >= 0).findFirst();
    if (cspTrainer.isPresent() && !classifiers.isEmpty()) {
      int filter = trainedBy(cspTrainer.get());
      for (Chain chain : chainsTo(cspTrainer.get())) {
        chain.requireSame(main.steps().subList(0, filter), main.steps().get(filter));
        chains.add(chain);
      }
    }
    requireOneTrial(ends);
  }

  private List<XmlBox> enabled(Predicate<Kind> wanted) {
    return boxes.stream().filter(box -> wanted.test(box.kind()) && !box.isDisabled()).toList();
  }

  /** The boxes that share the file which most scenarios use. */
  private static List<XmlBox> mostUsed(List<XmlBox> boxes) {
    Map<Path, List<XmlBox>> byFile = new LinkedHashMap<>();
    boxes.forEach(
        box -> byFile.computeIfAbsent(absolute(fileOf(box)), file -> new ArrayList<>()).add(box));
    ToLongFunction<List<XmlBox>> uses =
        group -> group.stream().map(XmlBox::scenario).distinct().count();
    long most = byFile.values().stream().mapToLong(uses).max().orElse(0);
    List<List<XmlBox>> groups =
        byFile.values().stream().filter(group -> uses.applyAsLong(group) == most).toList();
    if (groups.size() > 1) {
      throw groups
          .get(1)
          .get(0)
          .fault(
              "its file is not that of "
                  + groups.get(0).get(0)
                  + ", so these are two decoders; import one at a time");
    }
    return groups.isEmpty() ? List.of() : groups.get(0);
  }

  /** What a trainer writes, or a processor reads. */
  static Path fileOf(XmlBox box) {
    return box.scenario().locate(box.ofType(FILE_TYPE).stream().findFirst().orElse(""));
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  /** A trainer has one for each class, after its input of stimulations. */
  private static List<Chain> chainsTo(XmlBox end) {
    if (end.kind() == Kind.PROCESSOR) {
      return List.of(Chain.to(end, 0));
    }
    int last = end.linked().stream().reduce(2, Math::max);
    return IntStream.rangeClosed(1, last).mapToObj(input -> Chain.to(end, input)).toList();
  }

  private void requireOneTrial(List<XmlBox> ends) {
    for (Chain chain : chains) {
      if (chain.end().kind() == Kind.PROCESSOR) {
        continue;
      }
      XmlBox own =
          chain
              .trials()
              .orElseThrow(
                  () ->
                      chain
                          .end()
                          .fault(
                              "one of its classes is not cut at cues; give each a Stimulation based"
                                  + " epoching"));
      if (ends.contains(chain.end()) && !window(own).equals(window(main.trials().orElseThrow()))) {
        throw own.fault(
            "its trials are not those of "
                + main.trials().orElseThrow()
                + "; make their durations and offsets equal");
      }
    }
  }

  /** A trial's start and end, from its cue. */
  static List<Double> window(XmlBox trials) {
    double offset = trials.number(1);
    return List.of(
        offset, BigDecimal.valueOf(offset).add(BigDecimal.valueOf(trials.number(0))).doubleValue());
  }

  /** The index of the step that reads this trainer's file, or -1. */
  int trainedBy(XmlBox trainer) {
    Optional<Path> file = Optional.of(absolute(fileOf(trainer)));
    return IntStream.range(0, main.steps().size())
        .filter(i -> main.steps().get(i).kind() == Kind.SPATIAL_FILTER)
        .filter(
            i ->
                SpatialMatrix.trainedFile(main.steps().get(i))
                    .map(XmlDecoder::absolute)
                    .equals(file))
        .findFirst()
        .orElse(-1);
  }

  Chain main() {
    return main;
  }

  List<Chain> chains() {
    return chains;
  }

  Optional<XmlBox> cspTrainer() {
    return cspTrainer;
  }

  Optional<XmlBox> trainer() {
    return classifiers.stream().filter(box -> box.kind() == Kind.TRAINER).findFirst();
  }

  /** Its trainer or processor; either names the classifier's file. */
  Optional<XmlBox> classifier() {
    return classifiers.stream().findFirst();
  }

  /** The stimulations that cue each of a trainer's classes, in order. */
  List<List<String>> cues(XmlBox trainer) {
    return chains.stream()
        .filter(chain -> chain.end().equals(trainer))
        .map(chain -> chain.trials().orElseThrow())
        .map(
            trials -> {
              List<String> cues = trials.ofType(Stimulations.TYPE);
              if (cues.isEmpty()) {
                throw trials.fault("it names no stimulation; update the box in OpenViBE");
              }
              return cues;
            })
        .toList();
  }

  /** Every box that has no part in the result. */
  List<Remark> leftOut() {
    Set<XmlBox> used = new HashSet<>();
    for (Chain chain : chains) {
      used.add(chain.end());
      used.addAll(chain.steps());
      // It is among the differences.
      if (chain.source().kind() == Kind.UNKNOWN) {
        used.add(chain.source());
      }
      chain.trials().ifPresent(used::add);
    }
    return boxes.stream()
        .filter(box -> !used.contains(box))
        .map(box -> Remark.on(box, box.isDisabled() ? "it is disabled" : box.kind().whyLeftOut))
        .toList();
  }
}
