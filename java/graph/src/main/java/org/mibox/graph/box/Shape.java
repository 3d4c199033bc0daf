package org.mibox.graph.box;

import java.util.List;
import java.util.stream.IntStream;

/** The type of a link, and the layout of the flat arrays that it carries. */
public sealed interface Shape {
  /** The number of values in one item, or for a signal in one sample. */
  int size();

  /**
   * Microvolts as {@code [samples][bands][channels]}.
   *
   * @param bands their names; an unfiltered signal has one
   */
  record Signal(List<String> channels, List<String> bands, double rate) implements Shape {
    public Signal {
      channels = List.copyOf(channels);
      bands = List.copyOf(bands);
    }

    /** An unfiltered signal. */
    public static Signal of(List<String> channels, double rate) {
      return new Signal(channels, List.of("unfiltered"), rate);
    }

    @Override
    public int size() {
      return Math.multiplyExact(bands.size(), channels.size());
    }
  }

  /** A window of a signal, in the signal's layout. */
  record Epoch(Signal signal, int samples) implements Shape {
    @Override
    public int size() {
      return Math.multiplyExact(samples, signal.size());
    }
  }

  /** A matrix for each band, as {@code [bands][channels][channels]}. */
  record Covariance(List<String> channels, List<String> bands) implements Shape {
    public Covariance {
      channels = List.copyOf(channels);
      bands = List.copyOf(bands);
    }

    /** The number of values in one band's matrix. */
    public int matrixSize() {
      return Math.multiplyExact(channels.size(), channels.size());
    }

    @Override
    public int size() {
      return Math.multiplyExact(bands.size(), matrixSize());
    }
  }

  /** A vector, with a name for each value. */
  record Features(List<String> names) implements Shape {
    public Features {
      names = List.copyOf(names);
    }

    /** Features called {@code stem 1}, {@code stem 2} and so on. */
    public static Features numbered(String stem, int count) {
      return new Features(IntStream.rangeClosed(1, count).mapToObj(i -> stem + " " + i).toList());
    }

    @Override
    public int size() {
      return names.size();
    }
  }

  /** A probability for each class. */
  record Decision(List<String> classes) implements Shape {
    public Decision {
      classes = List.copyOf(classes);
    }

    @Override
    public int size() {
      return classes.size();
    }
  }
}
