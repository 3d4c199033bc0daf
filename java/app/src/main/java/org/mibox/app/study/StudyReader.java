package org.mibox.app.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.graph.Classes;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Numbers;
import org.mibox.internal.text.PlacedException;
import org.mibox.internal.text.Ranges;
import org.mibox.internal.text.Suggestions;
import org.mibox.internal.text.Yaml;

/** Reads a study file; docs/studies.md describes it. */
final class StudyReader {
  private static final int MAX_JOBS = 1_000_000;

  private final Path file;
  private final Item.Mapping root;
  private final Path data;

  /** For each subject, the files of each session. */
  private final Map<String, Map<String, Item>> subjects = new LinkedHashMap<>();

  private final List<Job> jobs = new ArrayList<>();
  private final List<Variant> variants = new ArrayList<>();
  private final List<Long> seeds;

  StudyReader(Path file, @Nullable Path dataFolder) {
    this.file = file;
    root =
        Fields.mapping(
            Yaml.document(TextFiles.read(file, Yaml.MAX_BYTES, "study"), file.toString()),
            "subjects: and scenarios:");
    if (root.get("boxes").isPresent()) {
      throw root.fault("this is a scenario, not a study; use it with \"mibox evaluate\"");
    }
    root.get("version")
        .filter(version -> Numbers.parse(Fields.text(version)).orElse(0) != 1)
        .ifPresent(
            version -> {
              throw version.fault(
                  "the version is "
                      + version.shown()
                      + ", and this mibox reads version 1; update mibox");
            });
    root.allowOnly(
        List.of(
            "version",
            "name",
            "description",
            "credit",
            "data",
            "subjects",
            "sessions",
            "classes",
            "window",
            "seeds",
            "protocols",
            "scenarios",
            "baseline"),
        "",
        "key");
    data =
        dataFolder != null
            ? dataFolder
            : file.resolveSibling(root.get("data").map(Fields::text).orElse(""));
    seeds =
        root.get("seeds")
            .map(
                item ->
                    Fields.distinctTexts(item).stream()
                        .map(text -> seed(text, item))
                        .distinct()
                        .toList())
            .orElse(List.of(0L));
  }

  private static long seed(String text, Item item) {
    if (!text.matches("-?\\d{1,18}")) {
      throw item.fault("a seed is a whole number, not " + Text.quote(text));
    }
    return Long.parseLong(text);
  }

  private Item required(String key) {
    return root.get(key)
        .orElseThrow(() -> root.fault("there is no " + Text.quote(key) + "; add it"));
  }

  Study study() {
    readSubjects();
    readVariants();
    Item.Mapping protocols =
        root.get("protocols")
            .map(item -> Fields.mapping(item, "within: {cv: 5x5}"))
            .orElseGet(this::usualProtocols);
    protocols
        .entries()
        .forEach(
            entry ->
                addProtocol(
                    Fields.text(entry.key()),
                    Fields.mapping(entry.value(), "{cv: 5x5} or {train: day 1, test: day 2}")));
    Optional<String> baseline =
        root.get("baseline")
            .map(
                item ->
                    known(item, variants.stream().map(Variant::name).toList(), "scenario").get(0));
    return new Study(name(), baseline, jobs);
  }

  private String name() {
    return root.get("name").map(Fields::text).orElse(String.valueOf(file.getFileName()));
  }

  Cohort cohort() {
    readSubjects();
    return cohort(root, subjects.keySet(), List.of());
  }

  /** Those of the subjects who have these sessions, or with all of their own if none is named. */
  private Cohort cohort(Item.Mapping protocol, Collection<String> who, List<String> sessions) {
    Map<String, Map<String, List<Input>>> people = new LinkedHashMap<>();
    for (String subject : who) {
      Set<String> own = requireNonNull(subjects.get(subject)).keySet();
      if (own.containsAll(sessions)) {
        Map<String, List<Input>> files = new LinkedHashMap<>();
        (sessions.isEmpty() ? own : sessions)
            .forEach(session -> files.put(session, inputs(subject, List.of(session))));
        people.put(subject, files);
      }
    }
    Stream<Input> all =
        people.values().stream().flatMap(own -> own.values().stream()).flatMap(List::stream);
    return new Cohort(
        name(), root.get("credit").map(Fields::text).orElse(""), classes(protocol, all), people);
  }

  private void readSubjects() {
    if (required("subjects") instanceof Item.Mapping each) {
      root.get("sessions")
          .ifPresent(
              item -> {
                throw item.fault(
                    "the subjects have their own files, so \"sessions\" would be ignored; remove"
                        + " it");
              });
      Fields.mapping(each, "anna: [run1.edf, run2.edf]")
          .entries()
          .forEach(entry -> subjects.put(Fields.text(entry.key()), sessions(entry.value())));
    } else {
      Fields.distinctTexts(required("subjects"))
          .forEach(subject -> subjects.put(subject, sessions(required("sessions"))));
    }
  }

  private static Map<String, Item> sessions(Item item) {
    Map<String, Item> sessions = new LinkedHashMap<>();
    if (item instanceof Item.Mapping mapping && mapping.get("file").isEmpty()) {
      Fields.mapping(mapping, "day 1: [run1.edf]")
          .entries()
          .forEach(entry -> sessions.put(Fields.text(entry.key()), entry.value()));
    } else {
      sessions.put("all", item);
    }
    return sessions;
  }

  private List<String> sessionNames() {
    return subjects.values().stream().flatMap(own -> own.keySet().stream()).distinct().toList();
  }

  private void readVariants() {
    Set<String> names = new HashSet<>();
    for (Item item : Fields.list(required("scenarios"))) {
      for (Variant variant : Variant.read(item, file.resolveSibling(""), this::withWindow)) {
        if (!names.add(variant.name())) {
          throw item.fault(
              "two scenarios are called " + Text.quote(variant.name()) + "; give one a \"name\"");
        }
        variants.add(variant);
      }
    }
  }

  private Scenario withWindow(Scenario scenario) {
    return root.get("window")
        .map(
            item -> {
              Optional<Ranges.Ends> ends =
                  Ranges.read(item, "s").filter(window -> window.from() < window.to());
              if (ends.isEmpty()) {
                throw item.fault(
                    "\"window\" must be a start and a later end such as [0.5, 3.5], with decimal"
                        + " points");
              }
              return scenario.withWindow(ends.get().from(), ends.get().to());
            })
        .orElse(scenario);
  }

  /** 5x5 folds within each session, and from the first session to each later one. */
  private Item.Mapping usualProtocols() {
    Map<String, Object> usual = new LinkedHashMap<>();
    List<String> names = sessionNames();
    names.forEach(
        name ->
            usual.put(
                names.size() > 1 ? "within " + name : "5x5",
                Map.of("cv", "5x5", "sessions", name)));
    names.stream()
        .skip(1)
        .forEach(
            name ->
                usual.put(
                    names.get(0) + " to " + name, Map.of("train", names.get(0), "test", name)));
    return (Item.Mapping) Json.item(usual, root.place());
  }

  private static List<String> known(Item item, List<String> names, String kind) {
    return Fields.distinctTexts(item).stream()
        .map(
            given ->
                names.stream()
                    .filter(given::equalsIgnoreCase)
                    .min(Comparator.comparing(name -> !name.equals(given)))
                    .orElseThrow(
                        () ->
                            item.fault(
                                "there is no "
                                    + kind
                                    + " "
                                    + Text.quote(given)
                                    + "; "
                                    + Suggestions.offer(given, names))))
        .toList();
  }

  private void addProtocol(String name, Item.Mapping protocol) {
    if (PeopleProtocol.isAskedBy(protocol)) {
      addPeople(name, protocol);
    } else {
      addJobs(name, protocol);
    }
  }

  private void addPeople(String name, Item.Mapping protocol) {
    String prefix = "protocol " + Text.quote(name) + ": ";
    protocol.allowOnly(List.of("cv", "sessions", "classes", "subjects"), prefix, "key");
    List<String> everyone = List.copyOf(subjects.keySet());
    Cohort cohort =
        cohort(
            protocol,
            protocol.get("subjects").map(item -> known(item, everyone, "subject")).orElse(everyone),
            protocol
                .get("sessions")
                .map(item -> known(item, sessionNames(), "session"))
                .orElse(List.of()));
    if (cohort.people().size() < 2) {
      throw protocol.fault(prefix + "to leave one out, two subjects must have all of its sessions");
    }
    if (jobs.size() + (long) cohort.people().size() * variants.size() * seeds.size() > MAX_JOBS) {
      throw protocol.fault("over " + MAX_JOBS + " jobs is past the limit; split the study");
    }
    jobs.addAll(PeopleProtocol.jobs(name, cohort, variants, seeds));
  }

  private void addJobs(String name, Item.Mapping protocol) {
    boolean across = protocol.get("train").isPresent() || protocol.get("test").isPresent();
    protocol.allowOnly(
        across
            ? List.of("train", "test", "curve", "sliding", "rank", "classes", "subjects")
            : List.of("cv", "curve", "sliding", "rank", "sessions", "classes", "subjects"),
        "protocol " + Text.quote(name) + ": ",
        "key");
    Function<String, List<String>> named =
        key ->
            protocol.get(key).map(item -> known(item, sessionNames(), "session")).orElse(List.of());
    List<String> training = named.apply(across ? "train" : "sessions");
    List<String> test = named.apply("test");
    if (across && (training.isEmpty() || test.isEmpty() || !Collections.disjoint(training, test))) {
      throw protocol.fault(
          "protocol "
              + Text.quote(name)
              + ": it needs sessions to \"train\" on, and others to \"test\" on");
    }
    String folds = across ? "" : folds(protocol);
    List<Integer> curve = CurveProtocol.sizes(protocol);
    Optional<SlidingProtocol> sliding = SlidingProtocol.of(protocol);
    List<Variant> compared = CurveProtocol.variants(variants, curve);
    int before = jobs.size();
    List<String> everyone = List.copyOf(subjects.keySet());
    for (String subject :
        protocol.get("subjects").map(item -> known(item, everyone, "subject")).orElse(everyone)) {
      Set<String> own = requireNonNull(subjects.get(subject)).keySet();
      if (own.containsAll(training) && own.containsAll(test)) {
        List<Input> fitted = inputs(subject, training.isEmpty() ? own : training);
        List<Input> heldOut = inputs(subject, test);
        Map<String, List<String>> classes =
            classes(protocol, Stream.concat(fitted.stream(), heldOut.stream()));
        compared.forEach(
            variant ->
                seeds.forEach(
                    seed ->
                        jobs.add(
                            new Job(
                                name,
                                subject,
                                variant,
                                seed,
                                classes,
                                folds,
                                curve,
                                sliding,
                                fitted,
                                heldOut,
                                Optional.empty()))));
      }
      if (jobs.size() > MAX_JOBS) {
        throw protocol.fault("over " + MAX_JOBS + " jobs is past the limit; split the study");
      }
    }
    if (jobs.size() == before) {
      throw protocol.fault(
          "protocol "
              + Text.quote(name)
              + ": no subject has all of its sessions; check their names");
    }
  }

  private static String folds(Item.Mapping protocol) {
    return protocol
        .get("cv")
        .map(
            item ->
                PlacedException.at(item.place(), () -> Folds.parse(Fields.text(item)).toString()))
        .orElse(protocol.get("sliding").isPresent() ? "files" : "5x5");
  }

  private List<Input> inputs(String subject, Collection<String> sessions) {
    Map<String, Item> own = requireNonNull(subjects.get(subject));
    return sessions.stream()
        .flatMap(session -> Fields.list(requireNonNull(own.get(session))).stream())
        .map(item -> Input.read(item, data, subject))
        .toList();
  }

  /** Those of the protocol, or of the study, or else all that the files name. */
  private Map<String, List<String>> classes(Item.Mapping protocol, Stream<Input> inputs) {
    Optional<Item> given = protocol.get("classes").or(() -> root.get("classes"));
    if (given.isPresent()) {
      return PlacedException.at(
          given.get().place(), () -> Classes.of(Fields.labels(given.get())).labels());
    }
    Map<String, List<String>> named = new LinkedHashMap<>();
    inputs.forEach(
        input -> input.labels().keySet().forEach(name -> named.put(name, List.of(name))));
    return named;
  }
}
