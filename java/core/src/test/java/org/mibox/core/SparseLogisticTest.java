package org.mibox.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseLogisticTest {
  /** Three classes of 1/2, 1/4 and 1/4 of the trials, in features that are much alike. */
  @ParameterizedTest
  @CsvSource({
    "80, 10, 1, 1",
    "40, 120, 1, 1",
    "80, 10, 0.001, 1",
    "40, 30, 100, 1",
    "80, 10, 1, 1000"
  })
  void itFindsLiblinearsMinimum(int trials, int size, double cost, double scale) {
    Random random = new Random(trials + size);
    int[] labels = IntStream.range(0, trials).map(i -> i % 4 % 3).toArray();
    double[][] features = new double[trials][size];
    for (int i = 0; i < trials; i++) {
      double common = 2 * random.nextGaussian();
      for (int j = 0; j < size; j++) {
        features[i][j] = scale * (1 + common + random.nextGaussian() + (j == labels[i] ? 1.5 : 0));
      }
    }
    double[][] ours = SparseLogistic.fit(features, labels, cost).weights();
    for (int own = 0; own < 3; own++) {
      double[] theirs = liblinear(features, labels, own, cost);
      for (double[] row : features) {
        assertThat(probability(ours[own], row)).isCloseTo(probability(theirs, row), within(1e-3));
      }
    }
  }

  private static double probability(double[] weights, double[] row) {
    double score = IntStream.range(0, row.length).mapToDouble(j -> weights[j] * row[j]).sum();
    return 1 / (1 + Math.exp(-score - weights[row.length]));
  }

  private static double[] liblinear(double[][] features, int[] labels, int own, double cost) {
    int size = features[0].length;
    Problem problem = new Problem();
    problem.l = features.length;
    problem.n = size + 1;
    problem.bias = 1;
    problem.x =
        Arrays.stream(features)
            .map(
                row ->
                    IntStream.rangeClosed(0, size)
                        .mapToObj(j -> new FeatureNode(j + 1, j < size ? row[j] : 1))
                        .toArray(Feature[]::new))
            .toArray(Feature[][]::new);
    problem.y = Arrays.stream(labels).mapToDouble(label -> label == own ? 1 : -1).toArray();
    double share = own == 0 ? 0.5 : 0.25;
    Parameter parameter = new Parameter(SolverType.L1R_LR, cost, 1e-8);
    parameter.setWeights(new double[] {1 / (3 * share), 2 / (3 * (1 - share))}, new int[] {1, -1});
    parameter.setRegularizeBias(false);
    parameter.setRandom(new Random(0));
    Linear.disableDebugOutput();
    return Linear.train(problem, parameter).getFeatureWeights();
  }
}
