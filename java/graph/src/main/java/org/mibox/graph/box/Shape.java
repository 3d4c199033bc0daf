package org.mibox.graph.box;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

    /** A name for each value of a sample: its channel, after its band if there are several. */
    public List<String> names() {
      return bands.stream()
          .flatMap(
              band ->
                  channels.stream()
                      .map(channel -> bands.size() > 1 ? band + " " + channel : channel))
          .toList();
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

  /**
   * A vector, with a name for each value.
   *
   * @param groups a number for each value, shared by those that belong together: a CSP pair, or one
   *     channel's
   */
  record Features(List<String> names, List<Integer> groups) implements Shape {
    public Features {
      if (names.isEmpty() || groups.size() != names.size()) {
        throw new IllegalArgumentException("there must be features, and a group for each");
      }
      names = List.copyOf(names);
      groups = List.copyOf(groups);
    }

    /** Features that each stand alone. */
    public Features(List<String> names) {
      this(names, IntStream.range(0, names.size()).boxed().toList());
    }

    /** The features of several links, end to end, with their groups kept apart. */
    public static Features concatenation(List<Features> parts) {
      List<String> names = new ArrayList<>();
      List<Integer> groups = new ArrayList<>();
      for (Features part : parts) {
        Map<Integer, Integer> firsts = new HashMap<>();
        part.groups.forEach(
            group -> groups.add(firsts.computeIfAbsent(group, unused -> groups.size())));
        names.addAll(part.names);
      }
      return new Features(names, groups);
    }

    /** The indices of each group's values. */
    public int[][] members() {
      return IntStream.range(0, size())
          .boxed()
          .collect(Collectors.groupingBy(groups::get, LinkedHashMap::new, Collectors.toList()))
          .values()
          .stream()
          .map(group -> group.stream().mapToInt(j -> j).toArray())
          .toArray(int[][]::new);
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
