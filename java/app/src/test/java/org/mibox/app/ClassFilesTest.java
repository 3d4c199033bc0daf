package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders of files whose names tell their classes. Each file has a length of its own. */
class ClassFilesTest {
  private static final String STUDY =
      """
      version: 1
      subjects: [one]
      sessions: {only: [INPUT]}
      protocols: {within: {cv: 1x3, sessions: only}}
      scenarios: [csp-lda]
      """;

  @TempDir Path folder;
  private int written;

  /** The nth file that is written lasts n seconds. */
  private List<Path> write(String names) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      Path file = folder.resolve(name + ".csv");
      Files.createDirectories(file.resolveSibling(""));
      Random random = new Random(++written);
      files.add(
          Files.writeString(
              file,
              IntStream.range(0, 10 * written)
                  .mapToObj(i -> random.nextInt(99) + "," + random.nextInt(99) + "\n")
                  .collect(Collectors.joining("", "C3,C4\n", ""))));
    }
    return files;
  }

  private Tree inspect(Object... more) {
    return Cli.json("inspect", folder, "--rate", 10, List.of(more));
  }

  private String refusal(Object... more) {
    Cli run = Cli.run("inspect", folder, "--rate", 10, List.of(more));
    assertThat(run.code()).isEqualTo(1);
    return run.err();
  }

  private static String cues(Tree read) {
    return read.get("events").list().stream()
        .map(event -> event.text("label") + Math.round(event.number("duration")))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "right/2 left/9 right/10 left/11",
        "t1_Right t2_LeftHand t3_right_hand t4_left",
        "Right/day1/7 Left/day1/8 Right/day2/1 Left/day2/2",
        "right_1_1700000001 left_1_1700000005 right_2_1700000009 left_2_1700000020",
        "right_9_2024-01-31_23-59-01 left_1_2024-02-01_00-00-01 right_1_2024-02-01_00-00-09"
            + " left_0_2024-02-01_10-00-00"
      })
  void namesTellTheOrder(String names) throws IOException {
    write(names);
    assertThat(cues(inspect())).isEqualTo("right1 left2 right3 left4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1_left 1_right 2_left 2_right", "left/a3 right/b1 left/c7 right/d2"})
  void noOrderIsInvented(String names) throws IOException {
    Tree read = Cli.json("inspect", write(names), "--rate", 10);
    assertThat(cues(read)).isEqualTo("left1 left3 right2 right4");
    assertThat(read.get("warnings").toString()).contains("do not tell in which order");
  }

  @Test
  void otherNamesNeedTheOptionOrTheClasses() throws IOException {
    write("up/S1_push_1 down/S1_pull_2");
    assertThat(inspect().get("recordings").list()).hasSize(2);
    assertThat(Cli.run("evaluate", "csp-lda", folder, "--rate", 10).err()).contains("--class-from");
    assertThat(cues(inspect("--class-from", "folder"))).isEqualTo("down2 up1");
    assertThat(cues(inspect("--class-from", "*/*_{class}_*"))).isEqualTo("pull2 push1");
    assertThat(refusal("--class-from", "x{class}")).contains("does not fit --class-from");
    assertThat(Cli.run("check", "csp-lda", folder, "--rate", 10, "--classes", "up,down").err())
        .contains("from their folders: down (1), up (1)");
  }

  @Test
  void peopleAndSessionsStayApart() throws IOException {
    write("a/sub-1_left_1 a/sub-1_right_2 a/sub-2_left_1 a/sub-2_right_2 b/left_1 b/right_2");
    write("derivatives/left_9 README .hidden/left_8");
    assertThat(inspect().get("recordings").list().stream().map(ClassFilesTest::cues))
        .containsExactly("left1 right2", "left3 right4", "left5 right6");
  }

  @ParameterizedTest
  @CsvSource({
    "left/1 right/2 other/3, --class-from folder",
    "left_1 right_2 left_foot_3, --class-from name",
    "left/right_1 right/left_2, its name says right"
  })
  void unclearNamesAreRefused(String names, String message) throws IOException {
    write(names);
    assertThat(refusal()).contains(message);
  }

  @Test
  void aCopyAndOtherChannelsAreRefused() throws IOException {
    Path third = Files.copy(write("left_1 right_2").get(0), folder.resolve("left_3.csv"));
    assertThat(refusal()).contains("left_1.csv and", "left_3.csv hold the same signal");
    Files.writeString(third, "C3,Cz\n1,2\n3,4\n");
    assertThat(refusal()).contains("left_3.csv: its channels are C3, Cz");
  }

  @Test
  void channelsAreJoinedByName() throws IOException {
    Files.writeString(folder.resolve("left_1.csv"), "C3,C4\n1,10\n2,20\n");
    Files.writeString(folder.resolve("right_2.csv"), "C4,C3\n30,3\n40,4\n");
    assertThat(inspect().get("channels").get(0).get("head").numbers()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void filesWithEventsKeepThem() throws IOException {
    for (String name : List.of("left", "right")) {
      Files.writeString(folder.resolve(name + ".csv"), "C3,marker\n1,0\n2,7\n3,0\n");
    }
    assertThat(inspect().get("recordings").list())
        .hasSize(2)
        .allMatch(read -> read.get("events").each("label").equals(List.of("7")));
  }

  @Test
  void eachRecordingTakesItsOwnTable() throws IOException {
    List<Path> files = write("a b");
    Path one = Files.writeString(folder.resolve("one.txt"), "onset,label\n0.5,x\n");
    Path two = Files.writeString(folder.resolve("two.txt"), "onset,label\n1.5,y\n");
    for (String option : List.of("--events", "--labels")) {
      Tree read = Cli.json("inspect", files, "--rate", 10, option, one, option, two);
      assertThat(read.get("recordings").list().stream().map(ClassFilesTest::cues))
          .containsExactly("x0", "y0");
    }
    assertThat(Cli.run("inspect", files, "--rate", 10, "--events", one).err())
        .contains("b.csv: no table is left for it");
  }

  @Test
  void aStudyReadsAFolderOfTrialsAndATable() throws IOException {
    Files.copy(FieldCase.file("stream.csv"), folder.resolve("signal.csv"));
    Files.copy(FieldCase.file("pro_intervalMarker.csv"), folder.resolve("cues.csv"));
    for (String input :
        List.of(
            "{file: '" + FieldCase.file("by_csv") + "', rate: 100, class-from: folder}",
            "{file: signal.csv, rate: 100, events: cues.csv}")) {
      Path study = Files.writeString(folder.resolve("study.yaml"), STUDY.replace("INPUT", input));
      Cli run = Cli.run("compare", study, "--json");
      assertThat(run.code()).as(run.err()).isZero();
      assertThat(run.out()).containsPattern("\"trials\" ?: ?12");
    }
  }
}
