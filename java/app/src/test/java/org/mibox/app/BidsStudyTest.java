package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.io.Recordings;

class BidsStudyTest {
  private static final List<String> QUICK = List.of("--scenarios", "csp-lda");
  private static final String POOLED = "different people";

  @TempDir Path folder;
  private int seed;

  /** A run whose table of events has these labels in turn, and a hit after each. */
  private Path run(String person, String session, String task, String... labels)
      throws IOException {
    Path eeg =
        Files.createDirectories(folder.resolve("sub-" + person + "/ses-" + session + "/eeg"));
    String stem = "sub-" + person + "_ses-" + session + "_task-" + task + "_run-" + ++seed;
    Path file = new Lab(eeg).simulate(stem + "_eeg", seed);
    StringBuilder table = new StringBuilder("onset\tduration\ttrial_type\n");
    try (Recording recording = Recordings.open(file)) {
      List<Event> cues =
          recording.events().stream().filter(e -> e.label().matches("769|770")).toList();
      for (int i = 0; i < cues.size(); i++) {
        double onset = cues.get(i).onset();
        table.append(
            onset + "\t4\t" + labels[i % labels.length] + "\n" + (onset + 4) + "\t0\thit\n");
      }
    }
    Files.writeString(eeg.resolve(stem + "_events.tsv"), table);
    return file;
  }

  @Test
  void tasksAndClassesStayApartUnlessPooledByName() throws IOException {
    run("P01", "2", "graz", "left", "right");
    run("P01", "10", "graz", "left", "right", "rest");
    run("P01", "10", "graz", "feet", "rest");
    run("P01", "11", "cursor", "Left", "Right");
    run("P02", "1", "graz", "left", "right", "feet", "tongue");
    Path uncued = run("P02", "1", "eyes", "open");
    Path broken = Files.writeString(uncued.resolveSibling("sub-P02_task-graz_eeg.vhdr"), "?");
    Cli apart = Cli.run("compare", folder, QUICK, "--json");
    assertThat(apart.code()).as(apart.err()).isZero();
    assertThat(Tree.parse(apart.out()).get("results").each("protocol"))
        .containsExactly(
            "graz left/right, last session", "graz feet/rest, 5x5", "cursor left/right, 5x5");
    assertThat(apart.err())
        .contains(
            "for P01 (ses-10)",
            "left out " + broken,
            "without cues of two known classes: " + uncued.getFileName(),
            "left out graz left/right/feet/tongue of sub-P02: a class has fewer than 5 trials",
            "Rest is no class");
    Cli pooled =
        Cli.run(
            "compare",
            folder,
            QUICK,
            "--tasks",
            "graz,cursor",
            "--classes",
            "left,right",
            "--window",
            "1:3");
    assertThat(pooled.code()).as(pooled.err()).isZero();
    assertThat(pooled.err()).contains("graz+cursor left/right, last session", "P01 (ses-11)");
    assertThat(folder.resolve("derivatives/mibox-compare/bids-study.yaml"))
        .content()
        .contains("window: [1");
  }

  @Test
  void aFolderThatIsNoStudySaysWhatItLacks() throws IOException {
    assertThat(Cli.run("compare", folder).err()).contains("which holds the sub- folders");
    run("a", "1", "imagery", "T1", "#: [T2");
    assertThat(Cli.run("compare", folder).err()).contains("T1 (8)", "--classes");
    assertThat(Cli.run("compare", folder, "--tasks", "imagry").err())
        .contains("no task \"imagry\"", "imagery");
    assertThat(Cli.run("compare", folder, "--scenarios", "csp-ld").err()).contains("csp-lda");
    assertThat(Cli.run("compare", folder, "--data", folder).code()).isEqualTo(2);
    assertThat(folder.resolve("derivatives")).doesNotExist();
    List<String> classes = List.of("--classes", "null=T1,{b=#: [T2");
    assertThat(Cli.json("compare", folder, QUICK, classes).get("results").get(0).number("trials"))
        .isEqualTo(16);
    Path own = Files.writeString(folder.resolve("bids-study.yaml"), "name: mine");
    assertThat(Cli.run("compare", folder, classes, "-o", folder).err()).contains("so it is kept");
    assertThat(own).hasContent("name: mine");
    assertThat(Cli.run("compare", own, classes).code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "sub-P01_run-1_eeg, sub-P02_run-1_eeg, '(P01, P02)'",
    "S001R04, S002R04, '(S001, S002)'",
    "B0101T, B0302T, '(B01, B03)'",
    "sub-a/one, sub-b/one, '(a, b)'",
    "sub-P01_ses-1_eeg, sub-P01_ses-2_eeg, ''",
    "S001R04, sub-S001_eeg, ''",
    "sub-a/one, two, ''"
  })
  void poolingPeopleIsWarnedOf(String first, String second, String people) throws IOException {
    Files.createDirectories(folder.resolve("sub-a"));
    Files.createDirectories(folder.resolve("sub-b"));
    List<Path> files =
        List.of(new Lab(folder).simulate(first, 1), new Lab(folder).simulate(second, 2));
    for (Cli run :
        List.of(
            Cli.run("evaluate", "csp-lda", files, "--cv", 2),
            Cli.run("train", "csp-lda", files, "-o", folder.resolve("model.json")))) {
      assertThat(run.code()).as(run.err()).isZero();
      assertThat(run.err().contains(POOLED + " " + people))
          .as(run.err())
          .isEqualTo(!people.isEmpty());
    }
  }

  @Test
  void leavingOnePersonOutIsNoSlip() throws IOException {
    Lab lab = new Lab(folder);
    List<Path> files =
        List.of("sub-a", "sub-b", "sub-c", "sub-a_2").stream()
            .map(name -> lab.simulate(name, ++seed))
            .toList();
    Path study =
        lab.study(
            "{subjects: [a, b, c], sessions: 'sub-{subject}.edf', protocols: {p: {cv: people}},"
                + " scenarios: csp-lda}");
    assertThat(Cli.json("compare", study).get("warnings").toString()).doesNotContain(POOLED);
    Cli mixed = Cli.run("evaluate", "csp-lda", files.subList(0, 2), "--test", files.subList(2, 4));
    assertThat(mixed.err()).contains(POOLED);
    assertThat(mixed.out()).contains("16  " + files.get(2), "16  " + files.get(3));
  }
}
