package org.mibox.graph.internal.access;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decoder;
import org.mibox.graph.Learning;
import org.mibox.graph.Model;
import org.mibox.graph.internal.DecoderParts;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Cue;
import org.mibox.graph.internal.engine.Tap;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Text;

/**
 * A model as a feed's listener: it finds the model's channels in the stream, and its cues among the
 * events.
 */
public final class LiveDecoder implements Feed.Listener, AutoCloseable {
  private final Model model;
  private final double step;
  private final Decoder.Listener listener;
  private final Consumer<String> warnings;
  private final boolean learns;
  private final LiveCues cues;
  private final Set<String> otherLabels = new TreeSet<>();
  private volatile @Nullable Decoder decoder;
  private List<String> names = List.of();
  private long lastCue = Long.MIN_VALUE;

  /** Decides every {@code step} seconds, or at each cue if that is 0. */
  public LiveDecoder(
      Model model, double step, Decoder.Listener listener, Consumer<String> warnings) {
    this(model, Optional.empty(), step, false, listener, warnings);
  }

  /** The same, perhaps learning from the cues; {@code plays} is the recording behind the stream. */
  public LiveDecoder(
      Model model,
      Optional<Recording> plays,
      double step,
      boolean learns,
      Decoder.Listener listener,
      Consumer<String> warnings) {
    if (learns) {
      new Learning(model); // Refused now, and not once a source has connected.
    }
    this.model = model;
    this.step = step;
    this.learns = learns;
    this.listener = listener;
    this.warnings = warnings;
    cues = new LiveCues(model, plays);
  }

  /** With all that it has learnt from the stream of this name. */
  public Model model(String source) {
    return decoder == null ? model : decoder.model(source);
  }

  /** The seconds from a cue to the end of a model's last window. */
  public static double windowEnd(Model model) {
    return ModelParts.of(model).plan().end() / model.rate();
  }

  /** The names of the recordings that a model was trained on, or has learnt from. */
  public static List<String> learntFrom(Model model) {
    return ModelParts.of(model).history().entries().stream()
        .flatMap(entry -> entry.recordings().stream())
        .toList();
  }

  /** Whether a model ends in a policy, such as a threshold. */
  public static boolean hasPolicy(Model model) {
    return !ModelParts.of(model).plan().graph().policies().isEmpty();
  }

  /** The class of each of a recording's events that cues one, by its label. */
  public static Map<String, String> cuesIn(Recording recording, Classes classes) {
    KnownCues known = new KnownCues(recording);
    Map<String, String> classOf = new HashMap<>();
    classes.labels().forEach((name, own) -> own.forEach(label -> classOf.put(label, name)));
    Map<String, String> cues = new HashMap<>();
    recording.events().stream()
        .map(Event::label)
        .filter(known::canBeCue)
        .forEach(
            label ->
                known
                    .match(label, classOf.keySet())
                    .map(classOf::get)
                    .ifPresent(name -> cues.put(label, name)));
    return cues;
  }

  /** As it was before it learnt anything here. */
  Model first() {
    return model;
  }

  /** Empty until the stream starts. Any thread may ask. */
  Optional<Tap> tap() {
    return Optional.ofNullable(decoder).map(DecoderParts::tap);
  }

  /** What a source that can choose should offer this model. */
  public static StreamInfo wanted(Model model) {
    return new StreamInfo(model.channels(), model.rate(), true);
  }

  @Override
  public void start(StreamInfo info) {
    names = names(info);
    decoder =
        learns
            ? model.openLearning(names, info.rate(), step, listener)
            : step > 0
                ? model.openSliding(names, info.rate(), step, listener)
                : model.open(names, info.rate(), listener);
  }

  /** The stream's channels, as they are taken to be. */
  public List<String> channels() {
    return names;
  }

  private List<String> names(StreamInfo info) {
    if (Arrays.stream(ChannelNames.match(model.channels(), info.channels()))
        .allMatch(index -> index >= 0)) {
      return info.channels();
    }
    List<String> recorded = ModelParts.of(model).recorded();
    if (info.named()) {
      boolean numbered =
          recorded.size() == info.channels().size()
              && recorded.stream().allMatch(name -> name.matches("\\d+"));
      if (numbered) {
        warnings.accept(
            "the model's channels have no names, so they are taken to be the source's, in order: "
                + Text.list(info.channels()));
      }
      return numbered ? recorded : info.channels();
    }
    List<String> assumed =
        Stream.of(recorded, model.channels())
            .filter(known -> known.size() == info.channels().size())
            .findFirst()
            .orElseThrow(
                () ->
                    new MiboxException(
                        "it sends "
                            + Text.count(info.channels().size(), "channel")
                            + " with no names; name them in order, as in ?channels=C3,Cz,C4"));
    warnings.accept(
        "the source sends no channel names, so they are taken to be those of training, in order: "
            + Text.list(assumed)
            + "; if they are not, name them with ?channels=");
    return assumed;
  }

  @Override
  public void samples(double[] values, int count) {
    requireNonNull(decoder).push(values, count);
  }

  @Override
  public void event(long sample, String label) {
    if (step > 0 && !learns) {
      return;
    }
    if (!cues.isCue(label)) {
      if (otherLabels.size() < 100 && !label.equals(Feed.GAP)) {
        otherLabels.add(label);
      }
    } else if (sample != lastCue) {
      lastCue = sample;
      if (cues.classOf(label) != Cue.UNKNOWN) {
        requireNonNull(decoder).cue(sample, cues.classOf(label));
        return;
      } else if (learns) {
        warnings.accept(
            "the cue "
                + Text.quote(label)
                + " tells none of the classes here, so it teaches nothing; name the cues with"
                + " --classes");
      }
      requireNonNull(decoder).cue(sample);
    }
  }

  @Override
  public void gap(long lost) {
    requireNonNull(decoder).gap(lost);
  }

  @Override
  public void close() {
    if (decoder != null) {
      decoder.close();
      if ((step == 0 || learns) && lastCue == Long.MIN_VALUE) {
        warnings.accept(
            "no cue came; "
                + (otherLabels.isEmpty()
                    ? "there were no events"
                    : "the events were "
                        + Text.list(otherLabels)
                        + "; name the cues with --classes"));
      }
    }
  }
}
