package org.mibox.app.importer;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.mibox.internal.Text;

/**
 * The boxes from a source to one input of a trainer or classifier, in the signal's order.
 *
 * @param steps those that compute, which all chains of one decoder share
 * @param trials the box that cuts it at cues
 */
record Chain(XmlBox end, XmlBox source, List<XmlBox> steps, Optional<XmlBox> trials) {
  static Chain to(XmlBox end, int input) {
    Deque<XmlBox> path = new ArrayDeque<>();
    XmlBox.Output from = end.source(input);
    while (!from.box().linked().isEmpty() || !isSource(from.box())) {
      XmlBox box = from.box();
      if (path.contains(box)) {
        throw box.fault("its links form a loop; open it in OpenViBE");
      }
      path.addFirst(box);
      from = box.source(signalInput(from));
    }
    requireUnbrokenFiltering(path);
    Set<Kind> passive = EnumSet.of(Kind.IDENTITY, Kind.AGGREGATOR, Kind.SWITCH, Kind.TRIALS);
    return new Chain(
        end,
        from.box(),
        path.stream().filter(box -> !passive.contains(box.kind())).toList(),
        path.stream().filter(box -> box.kind() == Kind.TRIALS).findFirst());
  }

  /** A box with no input that mibox does not know is taken for one, such as a reader of GDF. */
  private static boolean isSource(XmlBox box) {
    return EnumSet.of(Kind.ACQUISITION, Kind.READER, Kind.UNKNOWN).contains(box.kind());
  }

  private static int signalInput(XmlBox.Output output) {
    XmlBox box = output.box();
    return switch (box.kind()) {
      case IDENTITY -> output.index();
      case SWITCH -> 1;
      case TRIALS, WINDOWS, AVERAGE, REFERENCE, COMMON_AVERAGE, SELECTOR, SPATIAL_FILTER -> 0;
      case DSP, AGGREGATOR, TEMPORAL_FILTER -> {
        if (box.linked().size() > 1 || output.index() > 0) {
          throw box.fault(
              "the signal branches here, and only one chain of boxes is imported; import a copy"
                  + " with one branch, and add the others in the designer");
        }
        yield box.linked().isEmpty() ? 0 : box.linked().first();
      }
      default ->
          throw box.fault(
              "the signal passes through it, and mibox has nothing that does the same; import a"
                  + " copy without it, and train again");
    };
  }

  private static void requireUnbrokenFiltering(Collection<XmlBox> path) {
    Set<Kind> before = EnumSet.noneOf(Kind.class);
    for (XmlBox box : path) {
      Kind kind = box.kind();
      if (kind == Kind.TEMPORAL_FILTER && before.stream().anyMatch(Kind::cuts)) {
        throw box.fault(
            "it filters epochs as if they were one signal; move it before the epoching");
      } else if (before.contains(Kind.AVERAGE)
          && (kind.needsSignal() || kind.cuts() || kind == Kind.AVERAGE)) {
        throw box.fault(
            "it follows the signal average, where mibox has only features; move it before that");
      } else if ((kind == Kind.WINDOWS || kind == Kind.TRIALS)
          && (before.contains(kind) || before.contains(Kind.WINDOWS))) {
        throw box.fault(
            "it cuts epochs again; keep one epoching by stimulation, and then one by time");
      }
      before.add(kind);
    }
  }

  Optional<XmlBox> step(Kind kind) {
    return steps.stream().filter(box -> box.kind() == kind).findFirst();
  }

  /** Refuses to differ from these steps of another chain. */
  void requireSame(List<XmlBox> others, XmlBox theirEnd) {
    for (int i = 0; i < Math.max(steps.size(), others.size()); i++) {
      if (i >= steps.size()
          || i >= others.size()
          || !meaning(steps.get(i)).equals(meaning(others.get(i)))) {
        throw (i < steps.size() ? steps.get(i) : end)
            .fault(
                "the chain to "
                    + Text.quote(end.name())
                    + " differs here from "
                    + (i < others.size() ? others.get(i) : theirEnd)
                    + "; make them equal, or import the scenarios one at a time");
      }
    }
  }

  /** Equal for boxes that compute the same, however their settings are spelt. */
  private static List<Object> meaning(XmlBox box) {
    Optional<Path> trained =
        box.kind() == Kind.SPATIAL_FILTER ? SpatialMatrix.trainedFile(box) : Optional.empty();
    if (trained.isPresent()) {
      return List.of(box.kind(), trained.get().toAbsolutePath().normalize());
    }
    return List.of(
        box.kind(),
        switch (box.kind()) {
          case TEMPORAL_FILTER -> BandPass.of(box);
          case SPATIAL_FILTER -> SpatialMatrix.of(box);
          case WINDOWS -> List.of(box.number(0), box.number(1));
          default ->
              box.settings().stream()
                  .map(setting -> setting.value().replace(" ", "").toLowerCase(Locale.ROOT))
                  .toList();
        });
  }
}
