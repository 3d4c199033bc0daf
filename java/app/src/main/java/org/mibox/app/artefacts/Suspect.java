package org.mibox.app.artefacts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mibox.app.pieces.Piece;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Interval;
import org.mibox.internal.ChannelNames;

/**
 * A part of the signal that holds little of the motor rhythms, with the boxes that decode it.
 *
 * @param band in Hz
 */
record Suspect(Source source, List<String> channels, Interval band, Piece piece) {
  /** What would make that part follow the cue. */
  enum Source {
    EYES("the eyes", "keep the gaze still, with a cue that looks alike for all classes"),
    SLOW(
        "the eyes, a movement or the brain's slow response to the cue",
        "record EOG or frontal channels to tell which"),
    MUSCLES("muscles", "keep the jaw, neck and hands relaxed");

    final String cause;
    final String advice;

    Source(String cause, String advice) {
      this.cause = cause;
      this.advice = advice;
    }
  }

  private static final Pattern NEAR_EYES = Pattern.compile("(FP|AF)(Z|\\d+)|F(7|8|9|10)");
  private static final Interval SLOW_BAND = new Interval(0.3, 4);
  private static final double FAST_FROM = 35;
  private static final double FAST_TO = 95;
  private static final double BELOW_HUM = 45;
  private static final double ABOVE_HUM = 65;
  private static final double NARROWEST = 5;

  /** More cost time, and a few dozen trials cannot weigh them. */
  private static final int MOST_CHANNELS = 64;

  /** Those that the recordings' channels and rates allow. */
  static List<Suspect> in(List<Recording> recordings, Interval window) {
    double rate = recordings.stream().mapToDouble(Recording::rate).min().orElseThrow();
    boolean resampled = recordings.stream().anyMatch(each -> each.rate() > rate * 1.0001);
    Function<String, Piece> piece =
        name ->
            Piece.read(name, "the check for artefacts")
                .keepingIf(resampled, "rate")
                .with("rate", rate)
                .with("window", List.of(window.start(), window.end()));
    List<String> eeg = shared(recordings, Channel.Type.EEG);
    List<String> ocular = new ArrayList<>(shared(recordings, Channel.Type.EOG));
    eeg.stream()
        .filter(name -> NEAR_EYES.matcher(ChannelNames.key(name)).matches())
        .forEach(ocular::add);
    // Two samples short, so that rounding never takes the last part past the epoch's end.
    double third = (window.end() - window.start() - 2 / rate) / 3;
    List<Suspect> suspects = new ArrayList<>();
    suspects.add(
        new Suspect(
            ocular.isEmpty() ? Source.SLOW : Source.EYES,
            spread(ocular.isEmpty() ? eeg : ocular),
            SLOW_BAND,
            piece
                .apply("slow")
                .with("first", List.of(0, third))
                .with("second", List.of(third, 2 * third))
                .with("third", List.of(2 * third, 3 * third))));
    double reach = Math.min(FAST_TO, Math.floor(rate * (resampled ? 1 / 3.0 : 0.45)));
    // Mains hum, at 50 or 60 Hz, would drown all else.
    double top = reach >= ABOVE_HUM + NARROWEST ? reach : Math.min(reach, BELOW_HUM);
    if (top >= FAST_FROM + NARROWEST) {
      suspects.add(
          new Suspect(
              Source.MUSCLES,
              spread(eeg),
              new Interval(FAST_FROM, top),
              piece.apply("fast").with("bands", fastBands(top))));
    }
    return suspects;
  }

  private static List<String> fastBands(double top) {
    String below = FAST_FROM + "-" + Math.min(top, BELOW_HUM);
    return top > ABOVE_HUM ? List.of(below, ABOVE_HUM + "-" + top) : List.of(below);
  }

  /** The channels of this type that all recordings have, at their EEG's rate. */
  private static List<String> shared(List<Recording> recordings, Channel.Type type) {
    List<String> names = new ArrayList<>(names(recordings.get(0), type));
    for (Recording recording : recordings) {
      Set<String> keys =
          names(recording, type).stream().map(ChannelNames::key).collect(Collectors.toSet());
      names.removeIf(name -> !keys.contains(ChannelNames.key(name)));
    }
    return names;
  }

  private static List<String> names(Recording recording, Channel.Type type) {
    double rate = recording.rate();
    return recording.channels().stream()
        .filter(channel -> channel.type() == type && channel.rate() == rate)
        .map(Channel::name)
        .toList();
  }

  private static List<String> spread(List<String> names) {
    int count = Math.min(names.size(), MOST_CHANNELS);
    return IntStream.range(0, count).mapToObj(i -> names.get(i * names.size() / count)).toList();
  }
}
