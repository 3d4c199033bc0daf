package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mibox.boxes.classify.NormaliserBox;
import org.mibox.boxes.classify.NormaliserBox.Adapt;
import org.mibox.boxes.features.FeatureSelectBox;
import org.mibox.boxes.formula.FormulaBox;
import org.mibox.boxes.signal.ArSpectrumBox;
import org.mibox.boxes.signal.ArSpectrumBox.Output;
import org.mibox.core.Band;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.stage.ClassicStages.Detrend;
import org.mibox.core.signal.Event;
import org.mibox.graph.Decision;
import org.mibox.graph.Decoder;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.engine.Scope;
import org.mibox.internal.Labels;

class ClassicBoxesTest extends Decoding {
  private static final Context CONTEXT =
      Scope.of(List.of("left", "right"), 0, "test", List.of(), warning -> {});

  private static double[] spectrum(ArSpectrumBox box, double[] signal) {
    Shape.Epoch in = new Shape.Epoch(Shape.Signal.of(List.of("C3"), 100), signal.length);
    double[] out = new double[box.prepare(in, CONTEXT).size()];
    try (Step step = box.open(in, CONTEXT)) {
      step.apply(signal, out);
    }
    return out;
  }

  @Test
  void theSpectrumOfAPlantedProcessIsItsClosedForm() {
    Random random = new Random(1);
    double[] x = new double[200_000];
    for (int t = 2; t < x.length; t++) {
      x[t] = 1.3 * x[t - 1] - 0.8 * x[t - 2] + 3 * random.nextGaussian();
    }
    double[] power = spectrum(new ArSpectrumBox(4, 0, 48, 1, 1, Detrend.MEAN, Output.POWER), x);
    assertThat(power).hasSize(49);
    for (int hertz = 0; hertz < power.length; hertz++) {
      double w = 2 * Math.PI * hertz / 100;
      double gain = 1 + 1.3 * 1.3 + 0.8 * 0.8 - 2 * 1.3 * 1.8 * Math.cos(w) + 1.6 * Math.cos(2 * w);
      assertThat(power[hertz]).isCloseTo(2 * 9 / 100.0 / gain, withinPercentage(4));
    }
  }

  @Test
  void aFlatWindowHasNoPowerAndAPureToneItsOwnBin() {
    ArSpectrumBox box = new ArSpectrumBox(16, 0, 30, 3, 15, Detrend.MEAN, Output.AMPLITUDE);
    assertThat(spectrum(box, DoubleStream.generate(() -> 7).limit(50).toArray())).containsOnly(0);
    double[] tone =
        IntStream.range(0, 100).mapToDouble(t -> Math.sin(0.24 * Math.PI * t)).toArray();
    assertThat(Labels.largest(spectrum(box, tone))).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-x^2 | -9",
        "-2^2 | -4",
        "2^-x * 16 | 2",
        "2^x^2 | 512",
        "12 / x / 2 | 2",
        "1 - x - 1 | -3",
        "010 + .5e1 + 2. | 17",
        "POW(X, 2) | 9",
        "x − 1 | 2",
        "x--1 | 4",
        "+x**2 | 9",
        "x < 1 ? 5 : x < 4 ? 6 : 7 | 6",
        "!(x > 1) + 1 | 1",
        "x <> 3 | 0",
        "cos(M_PI) | -1"
      })
  void formulasReadAsUsual(String formula, double atThree) {
    double[] out = new double[1];
    try (Step step =
        new FormulaBox(formula).open(List.of(Shape.Features.numbered("f", 1)), CONTEXT)) {
      step.apply(new double[] {3}, out);
    }
    assertThat(out).containsExactly(atThree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + | lacks a value",
        "(x | brackets that do not pair off",
        "x) + 1 | brackets that do not pair off",
        "2x | cannot be read from \"x\" on",
        "2(x) | put * between them",
        "0,5 * x | write decimals with a point",
        "(0,5) * x | write decimals with a point",
        "log(0,5) | gives log 2 values, but it takes 1",
        "x; 1 | cannot be read from \"; 1\" on",
        "x = 1 | cannot be read from \"= 1\" on",
        "x ? 1 | has a ? or a : alone",
        "1e999 | too large",
        "y | unknown name \"y\"",
        "exit(1) | unknown function \"exit\"",
        "x.getClass() | cannot be read from"
      })
  void aWrongFormulaSaysWhy(String formula, String cause) {
    assertThatThrownBy(() -> new FormulaBox(formula))
        .isInstanceOf(MiboxException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anyTextIsAFormulaOrAClearError() {
    List<String> pieces = List.of("x 2 ( ) ( ) , - + * ^ ? : ! < max( abs( .".split(" ", -1));
    List<Shape> one = List.of(Shape.Features.numbered("f", 1));
    Random random = new Random(1);
    List<String> texts = new ArrayList<>(List.of("-".repeat(999) + "x", "x+".repeat(500) + "x"));
    for (int i = 0; i < 20_000; i++) {
      texts.add(
          random
              .ints(1 + i % 7, 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining()));
    }
    int read = 0;
    for (String text : texts) {
      try {
        new FormulaBox(text).open(one, CONTEXT).close();
        read++;
      } catch (MiboxException e) {
        assertThat(e).hasMessageStartingWith("the formula ");
      }
    }
    assertThat(read).isBetween(300, 2000);
  }

  @Test
  void featuresAreSelectedByChannelAndFrequencyInAnySpelling() {
    Shape.Features in =
        new Shape.Features(
            List.of(
                "C3.. 9 Hz",
                "C3.. 12 Hz",
                "C3.. 12.5 Hz",
                "Cz 12 Hz",
                "8-12 Hz EEG T3-Ref",
                "C3 8-13 Hz"));
    assertThat(
            new FeatureSelectBox(List.of("T7", "c3"), List.of(new Band(8, 12)))
                .prepare(in, CONTEXT)
                .names())
        .containsExactly("C3.. 9 Hz", "C3.. 12 Hz", "8-12 Hz EEG T3-Ref");
  }

  /** The control signal that a sink gets for each of these log odds. */
  private static double[] normalised(NormaliserBox box, Values values, double... odds) {
    double[] out = new double[2];
    double[] signal = new double[odds.length];
    try (Step step = box.load(values, new Shape.Decision(CONTEXT.classes()), CONTEXT).open()) {
      for (int i = 0; i < odds.length; i++) {
        step.apply(new double[] {1 / (1 + Math.exp(odds[i])), 1 / (1 + Math.exp(-odds[i]))}, out);
        signal[i] = Math.log(out[1] / out[0]) / 2 / box.gain();
      }
    }
    return signal;
  }

  @Test
  void theNormaliserGivesZeroMeanAndUnitVarianceAfterAJump() {
    Random random = new Random(1);
    double[] odds =
        IntStream.range(0, 4000)
            .mapToDouble(
                i -> i < 1000 ? 0.1 * random.nextGaussian() - 5 : 80 + 20 * random.nextGaussian())
            .toArray();
    double[][] late =
        Arrays.stream(
                normalised(
                    new NormaliserBox(Adapt.MEAN_AND_VARIANCE, 100, 10, 0.3), Values.EMPTY, odds))
            .skip(1100)
            .mapToObj(z -> new double[] {z})
            .toArray(double[][]::new);
    assertThat(Labels.mean(late)[0]).isCloseTo(0, within(0.02));
    assertThat(Labels.deviations(late)[0]).isCloseTo(1, within(0.02));
  }

  @Test
  void theNormaliserGivesWhatIsWorkedByHand() {
    // Half the log odds are the second class's signal: here 1, 3, 8 and then 8 again.
    Values trained =
        Values.EMPTY.with("means", new double[] {1, -1}).with("deviations", new double[] {2, 2});
    assertThat(normalised(new NormaliserBox(Adapt.NONE, 2, 1, 1), trained, 2, 6, 16))
        .containsExactly(new double[] {1, 2, 4.5}, within(1e-9));
    assertThat(normalised(new NormaliserBox(Adapt.MEAN, 2, 1, 1), trained, 2, 6, 16))
        .containsExactly(new double[] {0.5, 0.5, 1.25}, within(1e-9));
    assertThat(
            normalised(new NormaliserBox(Adapt.MEAN_AND_VARIANCE, 2, 1, 1), trained, 2, 6, 16, 16))
        .containsExactly(new double[] {1 / Math.sqrt(3), 1, 1, 0}, within(1e-9));
  }

  private static Scenario averaging() {
    return Scenario.parse(
        Scenario.source("mu-rhythm")
            .replace("  classify:", "  recent: {type: window-average}\n  classify:"),
        "averaging.yaml");
  }

  @Test
  void whatAdaptsSeesNoLabelAndNoLaterSample() {
    Model model = train(averaging(), Session.of(1));
    Session changed = Session.of(2);
    changed.events.replaceAll(event -> new Event(event.onset(), 0, "769"));
    Arrays.setAll(changed.signal[0], t -> (t < 20 * 400 - 50 ? 1 : 5) * changed.signal[0][t]);
    assertThat(Arrays.mismatch(predict(model, Session.of(2)), predict(model, changed)))
        .isEqualTo(2 * 20);
  }

  @Test
  void liveEqualsOfflineInAnyChunks() {
    Model model = train(averaging(), Session.of(1));
    Session test = Session.of(2);
    List<Decision> offline =
        model.predictSliding(Session.recordings(test).get(0), 0.2, warnings::add);
    Random random = new Random(1);
    DoubleStream.Builder live = DoubleStream.builder();
    try (Decoder decoder =
        model.openSliding(
            test.channels, Session.RATE, 0.2, (sample, p) -> Arrays.stream(p).forEach(live))) {
      for (int t = 0; t < test.signal[0].length; ) {
        int first = t;
        int count = Math.min(1 + random.nextInt(90), test.signal[0].length - t);
        decoder.push(
            IntStream.range(0, 6 * count)
                .mapToDouble(i -> test.signal[i % 6][first + i / 6])
                .toArray(),
            count);
        t += count;
      }
    }
    assertThat(live.build().toArray())
        .hasSizeGreaterThan(1500)
        .isEqualTo(Session.probabilities(offline));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spectrum.order | 100 | needs more than the window's 100 samples",
        "spectrum.last | 60 | 60 Hz is above half of the 100 Hz rate",
        "spectrum.width | 0.02 | over 1024 bins",
        "select.channels | Pz | no feature is of the channel \"Pz\"",
        "select.bands | 10-11 | no feature lies within 10-11 Hz",
        "classify.weights | {left: {C3 11 Hz: 1}, right: {}} | no feature \"C3 11 Hz\"",
        "classify.bias | {up: 1} | the bias of \"up\" is for no class"
      })
  void wrongSettingsNameTheirBox(String setting, String value, String cause) {
    assertThatThrownBy(
            () -> train(Scenario.bundled("mu-rhythm").with(setting, value), Session.of(1)))
        .hasMessageContainingAll(cause, setting.substring(0, setting.indexOf('.')));
  }

  @Test
  void weightsForOtherClassesAreRefusedOrFittedAloud() {
    Session three = new Session(3, 30, 6, 2, 1);
    Scenario scenario = Scenario.bundled("mu-rhythm");
    assertThatThrownBy(() -> train(scenario.with("classify.otherwise", "refuse"), three))
        .hasMessageContaining(
            "the weights are for left, right, but the classes are left, right, feet");
    train(scenario, three);
    assertThat(warnings).anyMatch(warning -> warning.contains("so it fits others to the trials"));
  }
}
