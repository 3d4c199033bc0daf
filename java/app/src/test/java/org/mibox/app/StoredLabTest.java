package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.mibox.app.lab.PastRun;
import org.mibox.app.lab.StudyFolder;
import org.mibox.app.training.Protocol;
import org.mibox.internal.text.Json;

/** The small files that the designer wrote of a simulated participant's run, in version 1. */
class StoredLabTest {
  private static final Path STORED =
      Path.of(System.getProperty("mibox.root"), "java/app/src/test/stored/lab-1");

  @Test
  void aRunOpensWithItsScoreItsReviewAndItsProtocol() throws IOException {
    List<PastRun> runs =
        new StudyFolder(STORED, path -> path).participant("P01").runs(Assertions::fail);
    assertThat(runs).hasSize(1);
    PastRun run = runs.get(0);
    assertThat(run.isSimulated()).isTrue();
    assertThat(run.texts("trials")).hasSize(20);
    assertThat(((Map<?, ?>) run.facts().get("score")).get("accuracy")).isEqualTo(0.95);
    assertThat(run.review().get("cross_validated")).isNotNull();

    Path sidecar = run.files().recording().resolveSibling(run.files().stem() + "_eeg.json");
    Object carried = Tree.parse(Files.readString(sidecar)).get("MiboxProtocol").value();
    // Three runs of 6 s and 20 trials of 8 s, with no break.
    assertThat(new Protocol(Json.item(carried, "stored")).minutes()).isEqualTo(3 * 166 / 60.0);
  }
}
