package org.mibox.app.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.mibox.graph.Decoder;
import org.mibox.graph.Model;
import org.mibox.graph.internal.engine.Plan;

/** The model's decisions on the noise that {@code selftest.c} makes too, as C. */
final class SelfTest {
  private static final int TRIALS = 6;

  private SelfTest() {}

  static String source(Model model, Plan plan) {
    long span = plan.end() - plan.first();
    int samples = Math.toIntExact((TRIALS + 1) * span);
    long hop = Math.max(1, span / 3);
    double[] noise = new double[Math.multiplyExact(samples, model.channels().size())];
    int state = 1;
    for (int i = 0; i < noise.length; i++) {
      state = state * 1_664_525 + 1_013_904_223;
      noise[i] = (state >>> 16) / 1024.0 - 32;
    }
    List<double[]> cued = new ArrayList<>();
    List<double[]> sliding = new ArrayList<>();
    try (Decoder atCues = model.open(model.channels(), model.rate(), keeping(cued));
        Decoder allAlong =
            model.openSliding(
                model.channels(), model.rate(), hop / model.rate(), keeping(sliding))) {
      LongStream.rangeClosed(1, TRIALS).forEach(trial -> atCues.cue(trial * span - plan.first()));
      atCues.push(noise, samples);
      allAlong.push(noise, samples);
    }
    return "#include \"selftest.h\"\n\n"
        + array("cued", cued)
        + array("sliding", sliding)
        + String.format(
            Locale.ROOT,
            "const selftest_run selftest_runs[2] = {{%d, 0, %d, cued}, {%d, %d, %d, sliding}};%n",
            samples,
            cued.size(),
            samples,
            hop,
            sliding.size());
  }

  private static Decoder.Listener keeping(List<double[]> rows) {
    return (sample, probabilities) ->
        rows.add(
            DoubleStream.concat(DoubleStream.of((double) sample), Arrays.stream(probabilities))
                .toArray());
  }

  private static String array(String name, List<double[]> rows) {
    return CText.doubles(name, rows.stream().flatMapToDouble(Arrays::stream).toArray());
  }
}
