package org.mibox.boxes.live;

import java.util.Optional;
import java.util.function.IntSupplier;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SourceBox;
import org.mibox.internal.Steerable;
import org.mibox.io.internal.stream.RecordingSource;
import org.mibox.io.sim.Simulation;

/** Unless they are set, it takes on the rate and the montage of the model that reads it. */
@BoxType(name = "sim-source", help = "Plays simulated EEG with cues, for hours (signal generator)")
public record SimSourceBox(
    @Setting(help = "from left, right, feet and tongue", initial = "2", min = 2, max = 4)
        int classes,
    @Setting(
            help = "the share of their amplitude that a class's rhythms lose",
            initial = "0.35",
            min = 0,
            max = 1)
        double effect,
    @Setting(help = "of the session", initial = "100") int seed,
    @Setting(help = FileSourceBox.SPEED, initial = "1", min = 0) double speed,
    @Setting(
            help =
                "after the first, the cap sits elsewhere and the rhythms differ; 0 for the"
                    + " participant's day in the designer, or else the first",
            initial = "0",
            min = 0)
        int day,
    @Setting(
            help = "2 to 64; with this and rate at 0 the model's, or else 22",
            initial = "0",
            min = 0,
            max = 64)
        int channels,
    @Setting(
            help = "from 64; with this and channels at 0 the model's, or else 250",
            unit = "Hz",
            initial = "0",
            min = 0,
            max = 8192)
        int rate)
    implements SourceBox, Steerable {
  @Override
  public Source connect(Optional<StreamInfo> wanted) {
    return new RecordingSource(
        head(Simulation.DEFAULT.withTrials(classes, 10_000), wanted, 1).record(seed), speed, 0);
  }

  /** Each connection has new noise, or feedback would replay the calibration. */
  @Override
  public Source follow(Optional<StreamInfo> wanted, int today, IntSupplier imagined) {
    return new RecordingSource(
        head(Simulation.DEFAULT, wanted, today).follow(System.nanoTime(), imagined), speed, 0);
  }

  private Simulation head(Simulation session, Optional<StreamInfo> wanted, int today) {
    Simulation plain = session.withDesynchronisation(effect).onDay(day > 0 ? day : today);
    if (channels > 0 || rate > 0) {
      try {
        return plain.withAmplifier(channels > 0 ? channels : 22, rate > 0 ? rate : 250);
      } catch (IllegalArgumentException e) {
        throw new MiboxException(String.valueOf(e.getMessage()), e);
      }
    }
    return wanted.map(model -> plain.covering(model.channels(), model.rate())).orElse(plain);
  }
}
