package org.mibox.app.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mibox.internal.Text;
import org.mibox.internal.text.PlacedException;

/** The weights of a Spatial Filter box, from its settings or from a matrix file. */
final class SpatialMatrix {
  private static final int FILE = 3;
  private static final Pattern LABEL = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern INNER_LIST = Pattern.compile("\\[([^\\[\\]]*+)]");
  private static final Pattern RUN_TOGETHER = Pattern.compile("[eE][+-]\\d++[.-]");

  private SpatialMatrix() {}

  /** The file that a trainer would write for this box. */
  static Optional<Path> trainedFile(XmlBox box) {
    return box.override().or(() -> matrixFile(box));
  }

  private static Optional<Path> matrixFile(XmlBox box) {
    return box.settings().size() > FILE && !box.text(FILE).isEmpty()
        ? Optional.of(box.file(FILE))
        : Optional.empty();
  }

  /** A row for each output. */
  static List<List<Double>> of(XmlBox box) {
    return matrixFile(box).map(file -> read(box.require(file))).orElseGet(() -> inSettings(box));
  }

  private static List<List<Double>> inSettings(XmlBox box) {
    String place = box.override().map(Path::toString).orElse(box.toString());
    if (RUN_TOGETHER.matcher(box.text(0)).find()) {
      throw new UntrainedException(
          place
              + ": nothing parts its numbers, as OpenViBE 3.4's Regularized CSP Trainer writes"
              + " them; train again with \"Save filters as box config\" off");
    }
    List<Double> weights = Decimals.all(box.text(0), place);
    int rows = box.count(1);
    int columns = box.count(2);
    if (weights.size() != (long) rows * columns) {
      throw new PlacedException(
          place
              + ": it has "
              + Text.count(weights.size(), "weight")
              + " for "
              + rows
              + " outputs of "
              + columns
              + " inputs; correct it, or train it again");
    }
    return IntStream.range(0, rows)
        .mapToObj(row -> weights.subList(row * columns, (row + 1) * columns))
        .toList();
  }

  /** The labels of the rows, those of the columns, and then each row. */
  private static List<List<Double>> read(Path file) {
    String text = LABEL.matcher(Xml.textOf(file)).replaceAll(" 0 ").replaceAll("#.*", "");
    List<List<Double>> lists =
        INNER_LIST
            .matcher(text)
            .results()
            .map(list -> Decimals.all(list.group(1), file.toString()))
            .toList();
    if (lists.size() < 3
        || lists.size() != 2 + lists.get(0).size()
        || lists.stream().skip(2).anyMatch(row -> row.size() != lists.get(1).size())) {
      throw new PlacedException(
          file + ": it is no whole matrix of rows and columns; train it again");
    }
    return lists.subList(2, lists.size());
  }
}
