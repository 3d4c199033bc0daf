package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mibox.graph.internal.scenario.Catalog;

/** No Java or JavaScript outside {@code boxes/} names a type of box. */
class BoxNamesTest {
  /** Words that are spelt as a box's type, and mean something else in that file. */
  private static final Map<String, Set<String>> HOMONYMS =
      Map.of(
          // Kinds of C stage.
          "Stages.java",
              Set.of(
                  "covariance", "dwell", "hierarchy", "mdwt", "smooth", "standardise", "threshold"),
          "CommandStages.java", Set.of("command", "threshold"),
          "Operation.java", Set.of("guard", "recentre"),
          "BandCovariances.java", Set.of("covariance"),
          // The native call that failed.
          "Covariance.java", Set.of("covariance"),
          "EpochOperation.java", Set.of("epoch"),
          // A bundled scenario.
          "DemoCommand.java", Set.of("mmi-linear"),
          // A pass over the training data.
          "signal-plots.js", Set.of("epoch"));

  /** Literals are matched too, so that a {@code //} in one begins no comment. */
  private static final Pattern COMMENT_OR_LITERAL =
      Pattern.compile(
          "//.*|(?s:/\\*.*?\\*/)|((?s:\"{3}.*?\"{3})|'\\\\?.'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\")");

  private static final Pattern NAME =
      Pattern.compile("[\"'`]([\\w-]+)\\\\?[\"'`]|\\btype: +([\\w-]+)");

  @Test
  void onlyABoxKnowsItsName() throws IOException {
    Map<String, Set<String>> found = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of(System.getProperty("mibox.root"), "java"))) {
      for (Path file : files.filter(BoxNamesTest::isMainSource).toList()) {
        for (String name : boxesNamedIn(Files.readString(file))) {
          found.computeIfAbsent(file.getFileName().toString(), key -> new TreeSet<>()).add(name);
        }
      }
    }
    assertThat(found).containsExactlyInAnyOrderEntriesOf(HOMONYMS);
  }

  @Test
  void namesAreFoundInCodeButNotInCommentsOrAdvice() {
    String source =
        """
        open("sim://", '"', "lda"); // "svm"
        /* {type: pca} */ plus("a: {type: band-pass, band: 8-30}", `b: {type: notch}`, 'gmm');
        fail("add a csp box", "{type: csp-like}");
        """;
    assertThat(boxesNamedIn(source)).containsExactly("band-pass", "gmm", "lda", "notch");
  }

  private static boolean isMainSource(Path file) {
    return file.toString().matches(".*/java/[^/]+/src/main/.*\\.(java|js)");
  }

  private static Set<String> boxesNamedIn(String source) {
    Matcher names = NAME.matcher(COMMENT_OR_LITERAL.matcher(source).replaceAll("$1"));
    Set<String> found = new TreeSet<>();
    while (names.find()) {
      found.add(names.group(1) != null ? names.group(1) : names.group(2));
    }
    found.retainAll(Catalog.installed().names());
    return found;
  }
}
