package org.mibox.app.importer;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.Outputs;
import org.mibox.core.MiboxException;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Monitor;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.graph.internal.access.WrittenDraft;
import org.mibox.internal.text.Json;

/**
 * OpenViBE's scenarios as one of mibox, and what OpenViBE has trained as a model. A box that the
 * signal passes through is matched, or the import fails; every other box is listed as left out.
 */
public final class Import {
  private final XmlDecoder decoder;
  private final Optional<Cap> cap;
  private final Set<Remark> differences = new LinkedHashSet<>();
  private final Map<String, List<String>> labels = new LinkedHashMap<>();
  private final List<ScenarioDraft.Part> parts;
  private Optional<List<ScenarioDraft.Part>> trained = Optional.empty();
  private String whyUntrained = "there is no classifier among the scenarios";

  /** Looks at a file that a scenario names only if it is allowed. */
  public Import(List<Path> files, Optional<Cap> cap, Predicate<Path> allowed) {
    decoder =
        new XmlDecoder(
            files.stream().distinct().map(file -> new XmlScenario(file, allowed)).toList());
    this.cap = cap;
    differs(
        decoder.main().source(),
        "mibox reads microvolts, and OpenViBE takes values as they come;"
            + " what was trained on another unit does not hold");
    decoder.chains().stream()
        .map(Chain::source)
        .filter(box -> box.kind() == Kind.UNKNOWN)
        .forEach(
            box ->
                differs(
                    box,
                    "it is taken for the signal's source; if it also filters, as a metabox may,"
                        + " that is not done"));
    decoder.chains().stream()
        .map(Chain::end)
        .filter(box -> box.kind() == Kind.PROCESSOR && box.linked().contains(1))
        .forEach(
            box -> differs(box, "it can load a new classifier during use; a model stays as it is"));
    trainer().ifPresent(box -> decoder.cues(box).forEach(cues -> addClass(box, cues)));
    try {
      trained = decoder.classifier().map(this::asTrained);
    } catch (UntrainedException e) {
      whyUntrained = String.valueOf(e.getMessage());
    }
    parts =
        trainer().isEmpty() && trained.isPresent()
            ? trained.get()
            : Trainers.translate(decoder, cap, this::differs);
  }

  /** Whether it is an XML file that starts as a scenario of OpenViBE does. */
  public static boolean isScenario(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".xml")
        && Files.isReadable(file)
        && Outputs.startsWith(file, "<OpenViBE-Scenario");
  }

  private Optional<XmlBox> trainer() {
    return decoder.trainer().or(decoder::cspTrainer);
  }

  private void differs(XmlBox box, String how) {
    differences.add(Remark.on(box, how));
  }

  private void addClass(XmlBox box, List<String> cues) {
    List<String> own = new ArrayList<>();
    for (String cue : cues) {
      own.add(Stimulations.label(cue).orElse(cue));
      if (Stimulations.label(cue).isEmpty()) {
        differs(box, "the code of " + cue + " is not known; give it with --classes");
      }
    }
    if (labels.put(Stimulations.className(cues.get(0)), own) != null) {
      throw box.fault("two of its classes have one cue; give each its own");
    }
  }

  private List<ScenarioDraft.Part> asTrained(XmlBox classifier) {
    TrainedLda lda = TrainedLda.read(classifier.require(XmlDecoder.fileOf(classifier)));
    List<Remark> own = new ArrayList<>();
    Translation out =
        new Translation(decoder.main(), cap, (box, how) -> own.add(Remark.on(box, how)));
    out.features();
    List<List<String>> cues = lda.stimulations().stream().map(label -> cuesOf(label, lda)).toList();
    List<String> names = cues.stream().map(each -> Stimulations.className(each.get(0))).toList();
    out.trained(classifier, lda, names);
    labels.clear();
    cues.forEach(each -> addClass(classifier, each));
    // Otherwise these boxes are in neither the scenario nor a model.
    if (cap.isPresent() || trainer().isEmpty()) {
      differences.addAll(own);
    }
    return out.parts();
  }

  /** A trainer may call a class by another stimulation than those that cue it. */
  private List<String> cuesOf(String label, TrainedLda lda) {
    if (decoder.trainer().isEmpty()) {
      return List.of(label);
    }
    XmlBox trainer = decoder.trainer().get();
    List<List<String>> cues = decoder.cues(trainer);
    int index = trainer.ofType(Stimulations.TYPE).stream().skip(1).toList().indexOf(label);
    if (index < 0 || index >= cues.size() || cues.size() != lda.stimulations().size()) {
      throw new UntrainedException(
          lda.file() + ": its classes are not those of " + trainer + "; train it again");
    }
    return cues.get(index);
  }

  /**
   * With trainable boxes where a trainer was given, and else with OpenViBE's weights. Its comment
   * keeps what differs.
   */
  public ScenarioDraft scenario() {
    return draft(parts);
  }

  private ScenarioDraft draft(List<ScenarioDraft.Part> boxes) {
    List<String> note = new ArrayList<>(List.of("Imported from OpenViBE. What differs:"));
    differences().forEach(remark -> note.add("- " + remark));
    String file = String.valueOf(decoder.main().end().scenario().file().getFileName());
    return new ScenarioDraft(
        file.replaceFirst("\\.\\w+$", ""), "", String.join("\n", note), boxes, Map.of());
  }

  /** What OpenViBE has trained, if its files are there and the cap is known. */
  public Optional<Model> model(Monitor monitor) {
    if (trained.isEmpty() || cap.isEmpty()) {
      return Optional.empty();
    }
    WrittenDraft written = draft(trained.get()).write();
    try {
      return Optional.of(
          new Experiment(written.scenario(), Classes.of(labels))
              .withMonitor(monitor)
              .untrained(List.of(cap.get().standIn())));
    } catch (MiboxException e) {
      throw new MiboxException(written.named(String.valueOf(e.getMessage())), e);
    }
  }

  /** Why there is no model, and the way to one; empty if there is one. */
  public String whyNoModel() {
    if (trained.isEmpty()) {
      return whyUntrained;
    }
    return cap.isPresent()
        ? ""
        : "OpenViBE's files hold neither the channels' names nor the rate; give \"mibox import\""
            + " the recording that it trained on, with --like";
  }

  /** Why {@link #scenario} lacks OpenViBE's weights; empty if it has them. */
  public String whyUntrained() {
    if (trained.isEmpty()) {
      return whyUntrained;
    }
    return parts.equals(trained.get())
        ? ""
        : "a trainer is among the scenarios; open the online one alone for them";
  }

  /** As {@code --classes} takes them; empty if the scenarios do not tell. */
  public String classes() {
    return labels.entrySet().stream()
        .flatMap(
            own ->
                own.getValue().stream()
                    .map(label -> label.equals(own.getKey()) ? label : own.getKey() + "=" + label))
        .collect(joining(","));
  }

  /** The boxes that have no part in the result. */
  public List<Remark> leftOut() {
    return decoder.leftOut();
  }

  /** Where mibox does not do just what OpenViBE does. */
  public List<Remark> differences() {
    return differences.stream().sorted(Comparator.comparing(Remark::scenario)).toList();
  }

  /** The classes and the lists, for a command's result and for the page. */
  public Map<String, @Nullable Object> json() {
    return Json.object(
        "classes", classes(),
        "left_out", leftOut().stream().map(Remark::json).toList(),
        "differences", differences().stream().map(Remark::json).toList());
  }
}
