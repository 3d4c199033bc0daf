package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.graph.internal.access.ScenarioDraft.Point;

/** What the designer's text means to the commands. */
class DraftTextTest {
  private static final String YAML =
      """
      name: one
      boxes:
        filter: {type: band-pass, band: %s}
        bank: {type: filter-bank, bands: %s}
        trials: {type: epoch, window: %s}
        cov: {type: covariance}
        decide: {type: mdm}
      """;
  private static final String USUAL = YAML.formatted("4-40", "[4-40]", "[1, 2]");
  private static final String MEANT = json(YAML.formatted("8-30", "[8-30]", "[-0.5, 3]"));

  private static String json(String yaml) {
    return Scenario.parse(yaml, "one").toJson();
  }

  @ParameterizedTest
  @ValueSource(strings = {"[%s, %s]", "%s-%s", "%s:%s", "%s – %s", "%s to %s"})
  void bandsAndWindowsAreSpeltAlikeEverywhere(String spelling, @TempDir Path folder) {
    String band = String.format(spelling, 8, 30);
    String window = String.format(spelling, -0.5, 3);
    assertThat(json(YAML.formatted(band, band, window))).isEqualTo(MEANT);

    Scenario set = Scenario.parse(USUAL, "one").with("filter.band", band).with("bank.bands", band);
    assertThat(set.with("trials.window", window).toJson()).isEqualTo(MEANT);

    ScenarioDraft form = ScenarioDraft.read(USUAL, "one");
    form.boxes().get(0).settings().put("band", band);
    form.boxes().get(1).settings().put("bands", band);
    form.boxes().get(2).settings().put("window", window);
    assertThat(form.write().scenario().toJson()).isEqualTo(MEANT);
    form.boxes().get(1).settings().put("bands", band + ", " + String.format(spelling, 9, 12));
    assertThat(form.write().scenario().toJson()).contains("[\"8-30\",\"9-12\"]");

    Path file = folder.resolve("a.edf");
    Path model = folder.resolve("m.json");
    Cli.json("simulate", "--trials", 5, "--channels", 3, "-o", file);
    Cli.json("train", "mdm", file, "--window", window, "-o", model);
    assertThat(Model.read(model).scenario().toJson()).contains("\"window\":[-0.5,3.0]");
  }

  @Test
  void placesAreKeptAndMeanNothing() {
    ScenarioDraft plain = ScenarioDraft.read(USUAL, "one");
    Map<String, Point> places = Map.of("cov", new Point(-40, -92), "a: #b\n}", new Point(7, 0));
    String yaml = new ScenarioDraft("one", "", "mine", plain.boxes(), places).write().yaml();
    assertThat(json(yaml)).isEqualTo(json(USUAL));
    // An earlier designer moves the last comment to the top.
    List<String> lines = yaml.lines().toList();
    for (String text : List.of(yaml, lines.get(lines.size() - 1) + "\n# mine\n" + USUAL)) {
      assertThat(ScenarioDraft.read(text, "one").places()).isEqualTo(places);
      assertThat(ScenarioDraft.read(text, "one").note()).isEqualTo("mine");
    }
    assertThat(ScenarioDraft.read(USUAL + "# designer-places: {cov: [", "one").note())
        .isEqualTo("designer-places: {cov: [");
  }
}
