package org.mibox.app.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.NativeLibrary;
import org.mibox.core.internal.UserFiles;
import org.mibox.graph.Model;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.box.WindowBox;
import org.mibox.graph.internal.Bundled;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.Node;

/** A CMake project that decodes with one model and no JVM. */
public final class CProject {
  private static final String RUNTIME =
      "decoder.h decoder.c stage.h stage.c decode.c selftest.h selftest.c README.md";
  private static final String HEADERS = "base classify epoch filter mibox mmi riemann spatial";
  private static final String SOURCES =
      "base/status.c base/support.c base/support.h classify/linear.c density/kde.c density/parzen.c"
          + " density/parzen.h filter/common.h filter/fir_bank.c filter/fir_tail.h"
          + " filter/sos_bank.c kernels/dispatch.c kernels/kernels.h kernels/portable.c"
          + " kernels/simd.h kernels/vector.c mmi/transform.c spatial/covariance.c"
          + " spatial/log_variance.c";
  private static final String RIEMANNIAN_SOURCES =
      " base/eigen.c base/eigen.h base/small_eigen.c base/small_eigen.h riemann/reference.c"
          + " riemann/reference.h";

  private final Stages stages = new Stages();
  private final Map<String, String> files = new TreeMap<>();

  /** Refuses, by name, a box that it cannot translate. Sources and sinks are left out. */
  public CProject(Model model) {
    ModelParts parts = ModelParts.of(model);
    String program = translate(parts.plan(), parts.values());
    files.put(
        "model.c",
        "#include \"stage.h\"\n\n"
            + names("channels", model.channels())
            + names("classes", model.classes().names())
            + stages.source()
            + program
            + String.format(
                Locale.ROOT,
                "const decoder_info decoder_model = {%s, %d, channels, %d, classes};%n",
                model.rate(),
                model.channels().size(),
                model.classes().names().size()));
    files.put("expected.c", SelfTest.source(model, parts.plan()));
    files.put(
        "model.cmake",
        "set(MIBOX_VERSION "
            + NativeLibrary.version()
            + ")\nset(DECODER_RIEMANN "
            + (needsLapack() ? "ON" : "OFF")
            + ")\n");
    files.put("CMakeLists.txt", bundled("embed/project.cmake"));
    files.put("LICENSE", bundled("LICENSE"));
    copy(RUNTIME, "embed/", name -> name);
    copy("vector.cmake aarch64.cmake", "cmake/", name -> name);
    copy(HEADERS, "", name -> "include/mibox/" + name + ".h");
    copy(SOURCES + (needsLapack() ? RIEMANNIAN_SOURCES : ""), "", name -> "src/" + name);
  }

  static MiboxException refusal(Node node) {
    return node.fault(
        node.definition().name()
            + " cannot be exported to C; train without it, or use \"mibox run\"");
  }

  private String translate(Plan plan, Values values) {
    Graph graph = plan.graph();
    List<Node> cuts =
        graph.flow().stream().filter(node -> node.box() instanceof WindowBox).toList();
    Stream.of(graph.gates(), graph.policies(), graph.resamples() ? graph.flow() : List.<Node>of())
        .flatMap(List::stream)
        .findFirst()
        .ifPresent(
            node -> {
              throw refusal(node);
            });
    if (cuts.size() > 1) {
      throw cuts.get(1).fault("a second epoch cannot be exported to C; cut the signal once");
    }
    // With one epoch and no gate, the boxes before it are a chain.
    int cut = graph.flow().indexOf(cuts.get(0));
    Stages.Span signal = stages.begin(plan.input().size());
    for (Node node : graph.flow().subList(0, cut)) {
      signal = SignalStages.add(stages, node, signal, plan);
    }
    List<Integer> signalPart = List.of(stages.count(), stages.used());
    Shape.Epoch epoch = (Shape.Epoch) requireNonNull(plan.shapes().get(cuts.get(0).id()));
    WindowBox.Windows windows =
        ((WindowBox) cuts.get(0).box()).prepare(epoch.signal(), plan.scope());
    new WindowStages(
            stages,
            epoch.signal().bands().size(),
            epoch.signal().channels().size(),
            plan.scope().classes())
        .add(
            graph.flow().subList(cut + 1, graph.flow().size()),
            cuts.get(0).id(),
            stages.begin(epoch.size()),
            values);
    return Stream.of(
            signalPart.get(0),
            stages.count(),
            "stages",
            signal.size(),
            signalPart.get(1),
            stages.used(),
            windows.first(),
            windows.length(),
            windows.step(),
            windows.count(),
            plan.longestStill())
        .map(String::valueOf)
        .collect(joining(", ", "const program decoder_program = {", "};\n"));
  }

  private static String names(String array, List<String> names) {
    return CText.array("char *const", array, names.stream().map(CText::string).toList(), 8);
  }

  private static String bundled(String path) {
    return Bundled.text("mibox/native/" + path).orElseThrow();
  }

  private void copy(String names, String folder, UnaryOperator<String> path) {
    Arrays.stream(names.split(" ", -1))
        .map(path)
        .forEach(name -> files.put(name, bundled(folder + name)));
  }

  /** Whether it links OpenBLAS, besides libc and libm. */
  public boolean needsLapack() {
    return stages.isRiemannian();
  }

  /** Into a folder that is new or empty, as an earlier export may have been edited. */
  public void write(Path folder) {
    try {
      try (Stream<Path> present = Files.list(Files.createDirectories(folder))) {
        if (present.findAny().isPresent()) {
          throw new MiboxException(folder + ": it is not empty, so it is kept; name a new folder");
        }
      }
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(requireNonNull(path.getParent()));
        Files.writeString(path, file.getValue());
      }
    } catch (IOException e) {
      throw UserFiles.failure(folder, "write", e);
    }
  }
}
