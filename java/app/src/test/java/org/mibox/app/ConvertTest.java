package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
  @TempDir Path folder;

  private Path simulated() {
    Path file = folder.resolve("a.edf");
    assertThat(Cli.run("simulate", "--trials", 10, "--channels", 6, "-o", file).code()).isZero();
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"b.edf", "b.BDF", "b.ov", "b.csv"})
  void aConvertedRecordingScoresTheSame(String name) {
    Path source = simulated();
    assertThat(Cli.run("convert", source, "-o", folder.resolve(name)).code()).isZero();
    assertThat(Cli.json("evaluate", "csp-lda", folder.resolve(name)).get("confusion"))
        .isEqualTo(Cli.json("evaluate", "csp-lda", source).get("confusion"));
  }

  @Test
  void noFileIsReplacedUnasked() throws IOException {
    Path source = simulated();
    Path other = Files.writeString(folder.resolve("notes.csv"), "mine");
    assertThat(Cli.run("convert", source, other).err()).contains("it exists, so it is kept");
    assertThat(other).hasContent("mine");
    Path link = Files.createSymbolicLink(folder.resolve("link.edf"), source);
    assertThat(Cli.run("convert", source, link, "--force").err()).contains("is read from it");
    assertThat(Cli.run("convert", source, folder.resolve("b.gdf")).err())
        .contains("end it in .edf");
    assertThat(Cli.run("convert", source).code()).isEqualTo(2);
  }

  @Test
  void labelFilesGoToTheRecordingsThatNeedThem() throws IOException {
    Path source = simulated();
    Path other = folder.resolve("t.edf");
    Cli.run("simulate", "--trials", 10, "--channels", 6, "--seed", 77, "-o", other);
    Path hidden = folder.resolve("e.csv");
    Cli.run("convert", source, hidden);
    Files.writeString(
        hidden, Files.readString(hidden).replaceAll(",(769|770)(,[\\d.]+,[\\d.]+\n)", ",783$2"));
    Path labels =
        Files.write(
            folder.resolve("true.txt"),
            Cli.json("inspect", source).get("events").each("label").stream()
                .map(code -> code.equals("769") ? "1" : "2")
                .toList());
    assertThat(Cli.json("inspect", hidden).get("events").each("label")).containsOnly("783");
    assertThat(
            Cli.json("evaluate", "csp-lda", "--labels", labels, other, "--test", hidden)
                .number("trials"))
        .isEqualTo(20);
    assertThat(Cli.run("inspect", "--labels", labels, source).err())
        .contains("no recording is left");
    assertThat(Cli.run("inspect", "--rate", "fast", source).code()).isEqualTo(2);
  }
}
