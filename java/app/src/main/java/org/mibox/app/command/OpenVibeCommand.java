package org.mibox.app.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.Outputs;
import org.mibox.app.live.RecordingTee;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decoder;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Labels;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.io.Recordings;
import org.mibox.io.internal.access.OpenVibeBox;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Be a box in an OpenViBE scenario, through its External Processing box.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Signal and stimulations go in; labels and probabilities come out. Given a scenario, it"
          + " trains at",
      "OVTK_StimulationId_Train on the cues so far, and decodes from then on."
    })
final class OpenVibeCommand implements Runnable {
  private final Terminal terminal;
  private @Nullable LiveDecoder decoder;
  private long decisions;

  @Mixin ModelOptions modelOptions;
  @Mixin CommonOptions common;

  @Parameters(
      paramLabel = "MODEL|SCENARIO",
      description = "A trained model, or a scenario to train.")
  String subject;

  @Option(
      names = "--host",
      order = 0,
      paramLabel = "HOST",
      description = "Where OpenViBE runs; this machine by default.")
  String host = "localhost";

  @Option(
      names = "--port",
      order = 0,
      paramLabel = "N",
      description = "The box's; 59595 by default.")
  String port = "59595";

  @Option(
      names = "--connection-id",
      order = 1,
      paramLabel = "ID",
      description = "The box's; mibox by default.")
  String id = "mibox";

  @Option(names = "--cued", order = 2, description = RunCommand.CUED)
  boolean cued;

  @Option(
      names = "--step",
      order = 3,
      paramLabel = "SECONDS",
      converter = Converters.ToSeconds.class,
      description = RunCommand.STEP)
  double step = 0.125;

  @Option(
      names = "--channels",
      order = 4,
      split = ",",
      paramLabel = "NAME",
      description = "A name for each channel, in place of the signal's.")
  List<String> channels = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      order = 5,
      paramLabel = "MODEL",
      description = "Where to write the model, once a scenario is trained.")
  @Nullable Path output;

  @Option(
      names = "--record",
      order = 6,
      paramLabel = "FILE",
      description =
          "A new .xdf file for the signal that a scenario trains on; mibox-TIME.xdf by default.")
  @Nullable Path record;

  OpenVibeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  @SuppressWarnings("try")
  public void run() {
    Optional<Model> trained =
        Optional.of(Path.of(subject))
            .filter(Outputs::isModel)
            .map(file -> modelOptions.apply(Model.read(file)));
    Optional<Scenario> scenario =
        trained.isPresent() ? Optional.empty() : Optional.of(Scenario.find(subject));
    Optional.ofNullable(output).ifPresent(Outputs::checkModel);
    OpenVibeBox box = new OpenVibeBox(host, port, id, channels);
    Feed feed = new Feed(box.place(), box::connect, new Feed.Patience(120, 0), terminal::warn);
    Path kept =
        record != null || scenario.isEmpty()
            ? record
            : Path.of("mibox-" + System.currentTimeMillis() / 1000 + ".xdf");
    try (Interrupts unused = new Interrupts(feed::stop);
        RecordingTee tee =
            new RecordingTee(
                feed,
                kept,
                trained.map(Model::scenario).or(() -> scenario).orElseThrow().toJson(),
                terminal::warn)) {
      trained.ifPresent(model -> decodeWith(model, tee, box));
      scenario.ifPresent(
          untrained ->
              tee.passTo(new Calibration(() -> train(untrained, requireNonNull(kept), tee, box))));
      feed.run(tee);
    } finally {
      Optional.ofNullable(decoder).ifPresent(LiveDecoder::close);
    }
    if (decoder == null) {
      throw new MiboxException(
          subject
              + ": OVTK_StimulationId_Train never came, so nothing was trained; use \"mibox train\""
              + " on "
              + kept);
    } else if (common.json) {
      terminal.json(Json.object("decisions", decisions));
    } else {
      terminal.line("Sent " + Text.count(decisions, "decision") + ".");
    }
  }

  private void train(Scenario scenario, Path calibration, RecordingTee tee, OpenVibeBox box) {
    tee.close();
    try (Recording recording = Recordings.open(calibration)) {
      List<Recording> all = List.of(recording);
      Model model =
          new Experiment(
                  scenario,
                  modelOptions.classes != null ? modelOptions.classes : Classes.conventional(all))
              .withMonitor(terminal)
              .train(all);
      Optional.ofNullable(output).ifPresent(model::write);
      terminal.note(
          "Trained on "
              + Text.count(model.trials(), "trial")
              + ", which "
              + calibration
              + " keeps.");
      decodeWith(modelOptions.apply(model), tee, box);
    }
    box.sendTrainCompleted();
  }

  private void decodeWith(Model model, RecordingTee tee, OpenVibeBox box) {
    Map<String, Long> codes =
        box.setClasses(
            model.classes().names(),
            name ->
                KnownCues.code(name)
                    .orElse(requireNonNull(model.classes().labels().get(name)).get(0)));
    terminal.note("Labels go out as " + Terminal.inWords(codes) + ".");
    Decoder.Listener listener =
        new Decoder.Listener() {
          @Override
          public void decided(long sample, double[] probabilities) {
            box.sendProbabilities(probabilities);
            box.sendLabel(Labels.largest(probabilities));
            decisions++;
          }

          @Override
          public void undecided(long sample, double[] probabilities) {
            box.sendNeutral();
          }

          @Override
          public void warn(String message) {
            terminal.warn(message);
          }
        };
    decoder = new LiveDecoder(model, cued ? 0 : step, listener, terminal::warn);
    tee.passTo(decoder);
  }

  /** Waits for the stimulation that says to train. */
  private record Calibration(Runnable train) implements Feed.Listener {
    @Override
    public void start(StreamInfo info) {}

    @Override
    public void samples(double[] values, int count) {}

    @Override
    public void gap(long lost) {}

    @Override
    public void event(long sample, String label) {
      if (label.equals(OpenVibeBox.TRAIN)) {
        train.run();
      }
    }
  }
}
