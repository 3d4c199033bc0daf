package org.mibox.app.importer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.mibox.app.pieces.Piece;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.YamlText;

/** Writes a decoder's steps as boxes of mibox, and follows the channels' names through them. */
final class Translation {
  /** That of OpenViBE's stock scenarios. */
  private static final double TRIAL_START = 0.5;

  private static final double TRIAL_LENGTH = 4;

  private final Piece pieces = Piece.read("openvibe", "import");
  private final List<ScenarioDraft.Part> parts = new ArrayList<>();
  private final Map<String, XmlBox> origins = new HashMap<>();
  private final Chain chain;
  private final Optional<Cap> cap;
  private final BiConsumer<XmlBox, String> differences;

  /** At the latest box; none while they are not known. */
  private List<String> channels;

  Translation(Chain chain, Optional<Cap> cap, BiConsumer<XmlBox, String> differences) {
    this.chain = chain;
    this.cap = cap;
    this.differences = differences;
    channels = cap.map(Cap::channels).orElse(List.of());
  }

  /** All steps up to the features, with spatial filters as they are. */
  void features() {
    List<XmlBox> steps = chain.steps();
    if (chain.step(Kind.AVERAGE).isEmpty()
        || (chain.step(Kind.WINDOWS).isEmpty() && chain.trials().isEmpty())) {
      throw chain
          .end()
          .fault(
              "its features are not averages of epochs; put an epoching and a Signal average before"
                  + " it");
    }
    // Steps with no memory do the same before epochs are cut as after.
    int cut =
        1
            + IntStream.range(0, steps.size())
                .filter(i -> steps.get(i).kind().needsSignal())
                .max()
                .orElse(-1);
    signal(steps.subList(0, cut));
    epochs();
    onEpochs(steps.subList(cut, steps.size()));
  }

  void signal(List<XmlBox> steps) {
    for (XmlBox box : steps) {
      switch (box.kind()) {
        case REFERENCE -> {
          List<String> reference = ChannelList.find(box, box.text(0), box.text(1), channels);
          add("reference", box, Map.of("channels", reference));
          drop(box, reference);
        }
        case COMMON_AVERAGE -> average(box);
        case SELECTOR -> select(box);
        case TEMPORAL_FILTER -> {
          BandPass filter = BandPass.of(box);
          String band = Text.number(filter.low()) + "-" + Text.number(filter.high());
          add("band", box, Map.of("band", band, "order", filter.order()));
        }
        case SPATIAL_FILTER -> mix(box);
        case DSP -> add("signal-dsp", box, Map.of("equation", equation(box)));
        default -> {}
      }
    }
  }

  void onEpochs(List<XmlBox> steps) {
    for (XmlBox box : steps) {
      if (box.kind() == Kind.DSP) {
        add("dsp", box, Map.of("equation", equation(box)));
      } else if (box.kind() == Kind.AVERAGE) {
        add("mean", box, Map.of());
      }
    }
  }

  private static String equation(XmlBox box) {
    if (box.text(0).matches("(?s).*[\\^~].*")) {
      throw box.fault(
          "^ and ~ do not mean in mibox what they do in OpenViBE; write x*x, or pow(x, 2)");
    }
    return box.text(0);
  }

  /** Unless they are named, mibox would leave out the channels that are not EEG. */
  private void average(XmlBox box) {
    if (channels.isEmpty()) {
      differences.accept(
          box,
          "mibox averages only the usable EEG channels, and OpenViBE all;"
              + " \"mibox import --like RECORDING\" names them");
    }
    add("reference", box, Map.of("channels", channels));
  }

  private void select(XmlBox box) {
    String action = box.text(1);
    if (!action.equals("Select") && !action.equals("Reject")) {
      throw box.fault(
          Text.quote(action) + " depends on OpenViBE's own list of channels; select them by name");
    } else if (action.equals("Reject")) {
      drop(box, ChannelList.find(box, box.text(0), box.text(2), channels));
    } else if (box.text(0).equals(":")) {
      add("keep", box, Map.of("channels", channels));
    } else {
      channels = ChannelList.find(box, box.text(0), box.text(2), channels);
      add("keep", box, Map.of("channels", channels));
    }
  }

  private void drop(XmlBox box, List<String> dropped) {
    add("drop", box, Map.of("channels", dropped));
    channels = channels.stream().filter(name -> !dropped.contains(name)).toList();
  }

  private void mix(XmlBox box) {
    List<List<Double>> rows = SpatialMatrix.of(box);
    int columns = rows.get(0).size();
    if (channels.isEmpty()) {
      differences.accept(
          box,
          "its "
              + columns
              + " columns have no names, so a recording must have just those channels, in that"
              + " order; \"mibox import --like RECORDING\" names them");
    } else if (channels.size() != columns) {
      throw new UntrainedException(
          box
              + ": it is for "
              + Text.count(columns, "channel")
              + ", but "
              + channels.size()
              + " reach it ("
              + Text.list(channels)
              + "); name the recording that it was made for, with --like");
    }
    Map<String, List<Double>> weights = new LinkedHashMap<>();
    rows.forEach(row -> weights.put("filter " + (weights.size() + 1), row));
    add("spatial", box, Map.of("channels", channels, "weights", weights));
    channels = List.copyOf(weights.keySet());
  }

  void epochs() {
    Optional<XmlBox> windows = chain.step(Kind.WINDOWS);
    double length = windows.map(box -> inSamples(box, 0)).orElse(0.0);
    double step = windows.map(box -> inSamples(box, 1)).orElse(TRIAL_START);
    List<Double> trial =
        chain
            .trials()
            .map(XmlDecoder::window)
            .orElse(List.of(TRIAL_START, TRIAL_START + Math.max(TRIAL_LENGTH, length)));
    windows.ifPresent(
        box ->
            differences.accept(
                box,
                "at a cue, mibox averages the windows from "
                    + Text.number(trial.get(0))
                    + " to "
                    + Text.number(trial.get(1))
                    + " s"
                    + (chain.trials().isEmpty() ? ", as no trainer says otherwise" : "")
                    + "; for a decision on each window, use --sliding "
                    + Text.number(step)
                    + (cap.isEmpty()
                        ? ". With no rate known, mibox rounds these times to samples, where"
                            + " OpenViBE rounds them down"
                        : "")));
    add(
        "trials",
        windows.or(chain::trials).orElseThrow(),
        Map.of("window", trial, "length", length, "step", step));
  }

  /** OpenViBE rounds a time down to whole samples, and mibox to the nearest. */
  private double inSamples(XmlBox box, int setting) {
    double seconds = box.number(setting);
    return cap.map(known -> Math.floor(seconds * known.rate()) / known.rate()).orElse(seconds);
  }

  /** Ends with OpenViBE's own weights, for classes of these names. */
  void trained(XmlBox box, TrainedLda lda, List<String> classes) {
    int features = lda.weights().get(0).size();
    if (channels.isEmpty()) {
      throw new UntrainedException(
          box
              + ": the names of its features are not known; use \"mibox import\" with --like"
              + " RECORDING");
    } else if (features != channels.size()) {
      throw new UntrainedException(
          lda.file()
              + ": it weighs "
              + Text.count(features, "feature")
              + ", but the scenario gives "
              + channels.size()
              + "; train it again");
    }
    Map<String, Map<String, Double>> weights = new LinkedHashMap<>();
    Map<String, Double> bias = new LinkedHashMap<>();
    for (int k = 0; k < classes.size(); k++) {
      Map<String, Double> own = new LinkedHashMap<>();
      for (int j = 0; j < features; j++) {
        own.put(channels.get(j), lda.weights().get(k).get(j));
      }
      weights.put(classes.get(k), own);
      bias.put(classes.get(k), lda.bias().get(k));
    }
    add("trained", box, Map.of("weights", weights, "bias", bias));
  }

  /** Appends the box of {@code pieces/openvibe.yaml} that has this role. */
  void add(String role, XmlBox origin, Map<String, ?> values) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Item.Entry entry : ((Item.Mapping) pieces.boxes().get(role).orElseThrow()).entries()) {
      String text = ((Item.Scalar) entry.value()).text();
      Item value =
          text.startsWith("$") ? Json.item(values.get(text.substring(1)), "import") : entry.value();
      settings.put(
          entry.key().text(),
          value instanceof Item.Scalar scalar ? scalar.text() : YamlText.flow(value));
    }
    String type = requireNonNull(settings.remove("type"));
    String id = role;
    for (int n = 2; origins.containsKey(id); n++) {
      id = role + "-" + n;
    }
    origins.put(id, origin);
    String from = parts.isEmpty() ? "input" : parts.get(parts.size() - 1).id();
    parts.add(new ScenarioDraft.Part(id, type, List.of(from), "", settings, Map.of()));
  }

  /** The boxes so far. A value that mibox does not take is a fault of the box that it came from. */
  List<ScenarioDraft.Part> parts() {
    List<ScenarioDraft.Problem> problems =
        new ScenarioDraft("", "", "", parts, Map.of()).write().problems();
    if (!problems.isEmpty()) {
      ScenarioDraft.Problem first = problems.get(0);
      throw origins
          .getOrDefault(String.join(".", first.path()), chain.end())
          .fault(first.message());
    }
    return List.copyOf(parts);
  }
}
