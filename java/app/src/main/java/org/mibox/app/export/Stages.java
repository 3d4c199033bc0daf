package org.mibox.app.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The list of stages as it grows, and the workspace that they share. */
final class Stages {
  /** The kinds of {@code stage.h}, which says what each takes. */
  enum Kind {
    IIR,
    FIR,
    SPARSE,
    COVARIANCE,
    LOG_SHARES,
    POWERS,
    LOG,
    MMI,
    KDE,
    SOFTMAX,
    ONE_VS_REST,
    HIERARCHY,
    RECENTRE,
    TANGENT,
    NEAREST
  }

  /** A run of values in the workspace. */
  record Span(int start, int size) {
    /** One of so many equal parts. */
    Span part(int index, int parts) {
      return new Span(start + index * (size / parts), size / parts);
    }
  }

  /** What a stage holds besides its places. */
  record Data(int count, int size, double[] values, int[] indices) {
    static Data of(int count, int size, double[]... rows) {
      return new Data(
          count, size, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), new int[0]);
    }

    Data with(int[] own) {
      return new Data(count, size, values, own);
    }
  }

  /** Adds {@code weight} times an input, or times 1 for {@link #CONSTANT}, to an output. */
  record Term(int to, int from, double weight) {}

  static final int CONSTANT = -1;

  private final StringBuilder arrays = new StringBuilder();
  private final List<String> rows = new ArrayList<>();
  private int used;
  private boolean riemannian;

  /** Begins another workspace, whose first values are its input. */
  Span begin(int size) {
    used = size;
    return new Span(0, size);
  }

  /** Each stage's output follows the last one's. */
  Span add(Kind kind, Span in, int outSize, Data data) {
    String values = data.values.length == 0 ? "NULL" : "values_" + rows.size();
    String indices = data.indices.length == 0 ? "NULL" : "indices_" + rows.size();
    if (data.values.length > 0) {
      arrays.append(CText.doubles(values, data.values));
    }
    if (data.indices.length > 0) {
      arrays.append(
          CText.array(
              "int32_t",
              indices,
              Arrays.stream(data.indices).mapToObj(String::valueOf).toList(),
              16));
    }
    rows.add(
        Stream.of(
                "STAGE_" + kind,
                in.start,
                in.size,
                used,
                outSize,
                data.count,
                data.size,
                values,
                indices)
            .map(String::valueOf)
            .collect(joining(", ", "{", "}")));
    riemannian |= kind == Kind.RECENTRE || kind == Kind.TANGENT;
    used += outSize;
    return new Span(used - outSize, outSize);
  }

  Span sum(Span in, int outSize, Stream<Term> all) {
    List<Term> terms = all.filter(term -> term.weight != 0).toList();
    return add(
        Kind.SPARSE,
        in,
        outSize,
        new Data(
            terms.size(),
            0,
            terms.stream().mapToDouble(Term::weight).toArray(),
            terms.stream().flatMapToInt(term -> IntStream.of(term.to, term.from)).toArray()));
  }

  /** The outputs of so many stages, end to end. */
  Span each(int count, IntConsumer addOne) {
    int start = used;
    IntStream.range(0, count).forEach(addOne);
    return new Span(start, used - start);
  }

  /** Copies of the parts, end to end. */
  Span join(List<Span> parts) {
    return each(
        parts.size(),
        i ->
            sum(
                parts.get(i),
                parts.get(i).size,
                IntStream.range(0, parts.get(i).size).mapToObj(j -> new Term(j, j, 1))));
  }

  int count() {
    return rows.size();
  }

  int used() {
    return used;
  }

  boolean isRiemannian() {
    return riemannian;
  }

  String source() {
    return arrays + CText.array("stage", "stages", rows, 1);
  }
}
