package org.mibox.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java API against closed forms and planted answers. */
class MethodsTest {
  static double[][] gaussian(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  static int[] inTurn(int trials, int classes) {
    return IntStream.range(0, trials).map(i -> i % classes).toArray();
  }

  @Test
  void aButterworthFilterIsThreeDecibelsDownAtItsEdges() {
    double[] sos = FilterDesign.butterworth(FilterDesign.Response.BAND_PASS, 4, 8, 30, 250);
    for (double edge : new double[] {8, 30}) {
      double[] sine =
          IntStream.range(0, 2500)
              .mapToDouble(t -> Math.sin(2 * Math.PI * edge * t / 250))
              .toArray();
      double[] out = new double[sine.length];
      try (FilterBank bank = FilterBank.iir(new double[][] {sos}, 1)) {
        bank.process(sine, sine.length, out);
      }
      assertThat(Arrays.stream(out, 2000, 2500).map(v -> v * v).average().orElseThrow())
          .isCloseTo(0.25, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 128, 160, 499.83, 2048})
  void resamplingDelaysASineByTwelveSamplesAndStopsAliases(double rate) {
    double[] in =
        IntStream.range(0, (int) (3 * rate))
            .mapToDouble(
                t ->
                    60000
                        + Math.sin(2 * Math.PI * 25 * t / rate)
                        + (rate > 220 ? Math.sin(2 * Math.PI * 108 * t / rate) : 0))
            .toArray();
    double[] out = new double[400];
    assertThat(new Resampler(rate, 128, 1).process(in, in.length, out)).isEqualTo(384);
    for (int t = 24; t < 384; t++) {
      assertThat(out[t])
          .isCloseTo(60000 + Math.sin(2 * Math.PI * 25 * (t - 12) / 128), within(1e-3));
    }
  }

  @Test
  void aLargeOffsetDoesNotRing() {
    double[] offset = DoubleStream.generate(() -> 60000).limit(1000).toArray();
    double[] out = new double[1000];
    try (FilterBank bank =
        FilterBank.iir(
            new double[][] {
              FilterDesign.butterworth(FilterDesign.Response.BAND_PASS, 4, 8, 30, 250)
            },
            1)) {
      bank.process(offset, 1000, out);
    }
    assertThat(Arrays.stream(out).map(Math::abs).max().orElseThrow()).isLessThan(0.001);
  }

  @Test
  void averageReferencedChannelsHaveRankTwo() {
    double[][] channels = {{1, 2, 3, 6}, {4, 0, 6, 2}, {7, 7, 0, 1}};
    double[] referenced = new double[12];
    Arrays.setAll(
        referenced,
        i ->
            channels[i % 3][i / 3]
                - (channels[0][i / 3] + channels[1][i / 3] + channels[2][i / 3]) / 3);
    double[] covariance = new double[9];
    try (Covariance estimator = new Covariance(3, Shrinkage.NONE)) {
      estimator.estimate(referenced, 4, 1, covariance);
    }
    assertThat((covariance[0] + covariance[4] + covariance[8]) * 4 / 3)
        .isCloseTo(19.0 / 3 + 18.5, within(1e-12));
    double[] other = {2, -1, -1, -1, 2, -1, -1, -1, 2};
    Csp.Fit fit = Csp.fit(new double[][] {covariance, other}, new int[] {0, 1}, 0, 3);
    assertThat(fit.rank()).isEqualTo(2);
    double[] features = new double[2];
    fit.csp().logVariance(covariance, 0, features, 0);
    assertThat(Math.exp(features[0]) + Math.exp(features[1])).isCloseTo(1, within(1e-12));
  }

  @Test
  void kernelDensityMatchesItsFormula() {
    double width = Math.pow(2 * 3 / 4.0, -1 / 5.0);
    double[] out = new double[2];
    try (Kde kde = new Kde(new double[][] {{-1}, {1}, {9}, {11}}, new int[] {0, 0, 1, 1})) {
      kde.logDensity(new double[] {0}, out);
    }
    assertThat(out[0])
        .isCloseTo(
            -0.5 / (width * width) - Math.log(width * Math.sqrt(2 * Math.PI)), within(1e-12));
  }

  @Property(tries = 20, seed = "1")
  void theGradientMatchesFiniteDifferences(
      @ForAll @IntRange(min = 2, max = 4) int classes,
      @ForAll @IntRange(min = 1, max = 3) int dimensions,
      @ForAll MmiOptions.Density density,
      @ForAll long seed) {
    double[][] points = gaussian(41, dimensions, seed);
    int[] labels = inTurn(41, classes);
    double[] gradient = new double[41 * dimensions];
    double[] unused = gradient.clone();
    Mmi.information(points, labels, density, 5, gradient);
    for (int i = 0; i < gradient.length; i++) {
      double[] point = points[i / dimensions];
      point[i % dimensions] += 1e-6;
      double above = Mmi.information(points, labels, density, 5, unused);
      point[i % dimensions] -= 2e-6;
      double below = Mmi.information(points, labels, density, 5, unused);
      point[i % dimensions] += 1e-6;
      assertThat(gradient[i]).isCloseTo((above - below) / 2e-6, within(1e-6));
    }
  }

  @Test
  void mmiFindsThePlantedDirection() {
    double[][] features = gaussian(200, 6, 3);
    int[] labels = inTurn(200, 2);
    IntStream.range(0, 200).forEach(i -> features[i][4] += 4 * labels[i]);
    Mmi.Fit fit = Mmi.fit(features, labels, MmiOptions.LINEAR.withLayers(0, 1), 7);
    double[] weights = fit.mmi().layers().get(0)[0];
    assertThat(Math.abs(weights[4]) / Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum()))
        .isGreaterThan(0.9);
    assertThat(fit.curve()[19]).isCloseTo(Math.log(2), within(0.15));
  }

  @Test
  void ldaPutsTheBoundaryMidwayWhateverTheClassSizes() {
    double[][] features = {{-3}, {-1}, {-3}, {-1}, {3}, {5}};
    double[] out = new double[2];
    LinearClassifier.lda(features, new int[] {0, 0, 0, 0, 1, 1}, Shrinkage.NONE)
        .probabilities(new double[] {1}, out);
    assertThat(out).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
  }
}
