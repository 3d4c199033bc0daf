package org.mibox.io.internal.format.mat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Samples;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** MAT variables by dotted path, such as {@code mrk.pos}. */
record MatVariables(Map<String, Array> byPath) {
  private static final int DEEPEST = 4;

  static MatVariables of(Map<String, Array> variables) {
    MatVariables all = new MatVariables(new LinkedHashMap<>());
    variables.forEach((name, value) -> all.add(name, value, 0));
    return all;
  }

  /** The fields of one element of a struct array. */
  static MatVariables of(Struct struct, int index) {
    Map<String, Array> fields = new LinkedHashMap<>();
    struct.getFieldNames().forEach(name -> fields.put(name, struct.get(name, index)));
    return of(fields);
  }

  private void add(String path, Array value, int depth) {
    byPath.put(path, value);
    if (value instanceof Struct struct && struct.getNumElements() == 1 && depth < DEEPEST) {
      struct.getFieldNames().forEach(name -> add(path + "." + name, struct.get(name), depth + 1));
    }
  }

  /** The elements of a struct array, or of a cell array of structs. */
  static List<MatVariables> elements(@Nullable Array array) {
    if (array instanceof Struct struct && !struct.getFieldNames().isEmpty()) {
      return IntStream.range(0, struct.getNumElements()).mapToObj(i -> of(struct, i)).toList();
    }
    return array instanceof Cell cell
        ? IntStream.range(0, cell.getNumElements())
            .mapToObj(i -> cell.<Array>get(i))
            .filter(Struct.class::isInstance)
            .flatMap(item -> elements(item).stream())
            .toList()
        : List.of();
  }

  /** The first variable, in the order of the names, whose path is or ends in one of them. */
  @Nullable Array find(String... names) {
    for (String name : names) {
      String end = "." + name.toLowerCase(Locale.ROOT);
      Optional<String> path =
          byPath.keySet().stream()
              .filter(key -> ("." + key.toLowerCase(Locale.ROOT)).endsWith(end))
              .min(Comparator.comparingInt(String::length));
      if (path.isPresent()) {
        return byPath.get(path.get());
      }
    }
    return null;
  }

  /** The variable that an option names, or else the first with one of the usual names. */
  @Nullable Array chosen(RecordingBuilder builder, String option, String... usual) {
    Optional<String> asked = builder.option(option);
    Array found = asked.isPresent() ? find(asked.get()) : find(usual);
    if (found == null
        && asked.isPresent()
        && !(option.equals("mat-classes") && builder.option("labels").isPresent())) {
      throw new MiboxException(
          "--" + option + " names no variable; choose from " + Text.list(byPath.keySet()));
    }
    return found;
  }

  /** How many of an array's axes are longer than 1. */
  static long axes(Array array) {
    return array.getNumElements() == 0
        ? 0
        : Arrays.stream(array.getDimensions()).filter(size -> size > 1).count();
  }

  static boolean isVector(@Nullable Array array, int length) {
    return array instanceof Matrix && axes(array) == 1 && array.getNumElements() == length;
  }

  double[] numbers(String... names) {
    return values(find(names));
  }

  static double[] values(@Nullable Array array) {
    return array instanceof Matrix matrix
        ? IntStream.range(0, matrix.getNumElements()).mapToDouble(matrix::getDouble).toArray()
        : new double[0];
  }

  double number(String... names) {
    return find(names) instanceof Matrix matrix && matrix.getNumElements() > 0
        ? matrix.getDouble(0)
        : Double.NaN;
  }

  String text(String name) {
    return texts(byPath.get(name)).stream().findFirst().orElse("");
  }

  /** Numbers, the rows of a character array, or the items of a cell array, as text. */
  static List<String> texts(@Nullable Array array) {
    if (array instanceof Char chars) {
      return chars.getNumElements() == 0
          ? List.of()
          : IntStream.range(0, chars.getNumRows())
              .mapToObj(row -> chars.getRow(row).trim())
              .toList();
    }
    if (array instanceof Cell cell) {
      return IntStream.range(0, cell.getNumElements())
          .mapToObj(i -> String.join(" ", texts(cell.get(i))))
          .toList();
    }
    return Arrays.stream(values(array)).mapToObj(Text::number).toList();
  }

  /** The paths of the numeric arrays that pass a test. */
  List<String> matrices(Predicate<Matrix> test) {
    return byPath.keySet().stream()
        .filter(path -> byPath.get(path) instanceof Matrix matrix && test.test(matrix))
        .toList();
  }

  /** Reads an array in which these steps lead to the next channel and the next sample. */
  static Samples samples(Matrix matrix, long start, long channelStep, long sampleStep) {
    return (columns, first, count, out) -> {
      try {
        for (int c = 0; c < columns.length; c++) {
          for (int t = 0; t < count; t++) {
            out[t * columns.length + c] =
                matrix.getDouble(
                    (int) (start + columns[c] * channelStep + (first + t) * sampleStep));
          }
        }
      } catch (IndexOutOfBoundsException e) {
        throw new IOException("an array is shorter than it declares", e);
      }
    };
  }
}
