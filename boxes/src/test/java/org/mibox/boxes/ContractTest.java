package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.graph.BoxContract;
import org.mibox.graph.BoxContract.Result;
import org.mibox.graph.BoxContract.Status;
import org.mibox.graph.internal.scenario.BoxDefinition;
import org.mibox.graph.internal.scenario.Catalog;

/** Every standard box keeps the contract, and can be exported. */
class ContractTest {
  private static final Map<String, String> REQUIRED =
      Map.of(
          "hierarchy",
          ", boxes: {scale: {type: standardise}, lda: {type: lda}}",
          "spatial-filter",
          ", channels: [Cz, C3], weights: {a: [1, -1], b: [0.5, 2]}",
          "linear-classifier",
          ", weights: {left: {C3: 1}, right: {C4: 1}}, bias: {left: 0.2}");

  private static final Set<String> TAKE_SHARES = Set.of("pnt", "mvbeta", "super-dirichlet");

  /** The formula takes neither covariances nor decisions. */
  private static final String CHOOSY = ".*((boxes|weights):|type: formula).*";

  /** Each box with its defaults, and with each other value of each enum and boolean. */
  static List<String> everyChoice() {
    List<String> boxes = new ArrayList<>();
    for (BoxDefinition box : Catalog.installed().all()) {
      if (box.plugin().isPresent() || box.name().matches(".*-(source|sink)")) {
        continue;
      }
      String start = "{type: " + box.name() + REQUIRED.getOrDefault(box.name(), "");
      boxes.add(start + "}");
      for (BoxDefinition.Declared setting : box.settings()) {
        choices(setting).stream()
            .filter(value -> !value.toString().equals(setting.initial().orElse("")))
            .forEach(value -> boxes.add(start + ", " + setting.name() + ": " + value + "}"));
      }
    }
    // No channel of the simulated cap has all four neighbours; LaplacianTest has caps that do.
    boxes.remove("{type: laplacian, missing: refuse}");
    return boxes;
  }

  private static List<?> choices(BoxDefinition.Declared setting) {
    Map<String, Object> schema = setting.type().map(type -> type.schema()).orElse(Map.of());
    if (schema.get("enum") instanceof List<?> names) {
      return names;
    }
    return "boolean".equals(schema.get("type")) ? List.of(true, false) : List.of();
  }

  @ParameterizedTest
  @MethodSource("everyChoice")
  @ValueSource(
      strings = {
        "{type: hierarchy, order: [right], boxes: {csp: {type: csp}, kde: {type: kde-classifier}}}",
        "{type: hierarchy, boxes: {adapt: {type: recentre}, mdm: {type: mdm}}}",
        "{type: covariance, shrinkage: ledoit-wolf}",
        "{type: covariance, shrinkage: oas}",
        "{type: channel-select, channels: [Cz, C3]}",
        "{type: re-reference, channels: [Cz]}",
        "{type: tangent-space, common-weight: 0.3}",
        "{type: formula, formula: 'a > b ? log(1 + a^2) : -b'}",
        "{type: signal-formula, formula: x * x}",
        "{type: laplacian, channels: [C3]}",
        "{type: svm, gamma: 0.1}",
        "{type: gmm, components: 2}",
        "{type: super-dirichlet, components: 2}",
        "{type: mmi-linear, batch: 16}",
        "{type: vote, weights: [1, 3]}"
      })
  void keepsTheContract(String box) {
    Result result = BoxContract.test(box);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.PASSED);
    assertThat(result.notes()).noneMatch(note -> note.contains("cannot be exported"));
    assertThat(result.inputs()).anyMatch(input -> input.contains("2 classes"));
    // Weights that are set by hand are for their own classes alone.
    if (!result.type().equals("linear-classifier") || box.contains("otherwise: fit")) {
      assertThat(result.inputs()).anyMatch(input -> input.contains("3 classes"));
    }
    // A box that came to refuse most inputs would otherwise still pass.
    if (!TAKE_SHARES.contains(result.type()) && !box.matches(CHOOSY)) {
      assertThat(result.notes()).noneMatch(note -> note.contains("refuses"));
    }
  }
}
