package org.mibox.io.internal.format.mat;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;

/**
 * Classes as a table of 0 and 1, with a row or a column for each class.
 *
 * @param names what g.tec's files call the rows, in lower case; empty for other files
 */
record OneHot(Matrix table, boolean classRows, List<String> names) {
  /** What a trial of no class gets. */
  static final String NONE = "NaN";

  static Optional<OneHot> of(@Nullable Array array, MatVariables run) {
    if (!(array instanceof Matrix table)
        || table.getNumDimensions() != 2
        || MatVariables.axes(table) != 2
        || IntStream.range(0, table.getNumElements())
            .anyMatch(i -> table.getDouble(i) != 0 && table.getDouble(i) != 1)) {
      return Optional.empty();
    }
    List<String> names =
        MatVariables.texts(run.find("attributename")).stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList();
    return Optional.of(
        names.size() == table.getNumRows()
            ? new OneHot(table, true, names)
            : new OneHot(table, table.getNumRows() < table.getNumCols(), List.of()));
  }

  private IntStream marked(int trial) {
    return IntStream.range(0, classRows ? table.getNumRows() : table.getNumCols())
        .filter(k -> (classRows ? table.getDouble(k, trial) : table.getDouble(trial, k)) == 1);
  }

  private IntStream trials() {
    return IntStream.range(0, classRows ? table.getNumCols() : table.getNumRows());
  }

  private boolean rejects(int row) {
    return !names.isEmpty() && names.get(row).matches("art[ie]fact|remove");
  }

  /** Above 0 for the trials that are marked as bad. */
  double[] rejected() {
    return trials().mapToDouble(t -> marked(t).anyMatch(this::rejects) ? 1 : 0).toArray();
  }

  /** Each trial's class by its name, or else by its number from 1. */
  List<String> classes() {
    return trials().mapToObj(this::classOf).toList();
  }

  private String classOf(int trial) {
    List<Integer> rows = marked(trial).filter(row -> !rejects(row)).boxed().toList();
    if (rows.size() > 1 && names.isEmpty()) {
      throw new MiboxException(
          "its table of classes puts trial "
              + (trial + 1)
              + " in several; name a list of classes with --mat-classes");
    }
    return rows.isEmpty()
        ? NONE
        : rows.stream()
            .map(row -> names.isEmpty() ? String.valueOf(row + 1) : names.get(row))
            .collect(Collectors.joining("/"));
  }
}
