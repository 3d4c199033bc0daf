package org.mibox.graph.internal.cbox;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.Operation;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;

/**
 * A box in C with its settings and its input. JNA calls its shape and fit; a stage does the rest.
 */
final class Setup {
  private static final int MAX_FITTED = 1 << 24;

  final Shape output;
  final int fittedCount;
  private final CLibrary library;
  private final double[] settings;
  private final int classes;
  private final Counts in;
  private final Counts out;

  /** Asks the box for its output's shape. */
  Setup(CLibrary library, double[] settings, Shape input, Context context) {
    this.library = library;
    this.settings = settings;
    classes = context.classes().size();
    in = Counts.of(input);
    Structs.Shape answer = in.struct();
    Structs.Count count = new Structs.Count();
    try (Memory numbers = doubles(settings)) {
      call(library.shape, struct(numbers), answer, count);
    }
    fittedCount =
        library.fit.isPresent()
            ? Counts.count(count.value, "fitted_count", 1, MAX_FITTED)
            : Counts.count(count.value, "fitted_count of a box with no fit", 0, 0);
    Counts given = Counts.of(answer, library.output, in.rate());
    output = given.named(library.output, input, library.name(), context.classes());
    out = given.withSize(output.size());
  }

  private Structs.Setup struct(Memory numbers) {
    Structs.Setup setup = new Structs.Setup();
    setup.settings = numbers;
    setup.classes.setValue(classes);
    setup.in = in.struct();
    return setup;
  }

  private static void call(Function function, Object... arguments) {
    Pointer refusal = function.invokePointer(arguments);
    if (refusal != null) {
      throw new MiboxException(refusal.getString(0, "UTF-8"));
    }
  }

  /** JNA allocates no empty block. */
  private static Memory doubles(double[] values) {
    Memory memory = new Memory((values.length + 1L) * Double.BYTES);
    memory.write(0, values, 0, values.length);
    return memory;
  }

  private static Memory integers(int[] values) {
    Memory memory = new Memory((long) values.length * Integer.BYTES);
    memory.write(0, values, 0, values.length);
    return memory;
  }

  double[] fit(Trials trials, long seed) {
    double[][] rows = trials.rows();
    long rowBytes = (long) in.size() * Double.BYTES;
    double[] fitted = new double[fittedCount];
    try (Memory numbers = doubles(settings);
        Memory items = new Memory(rows.length * rowBytes);
        Memory labels = integers(trials.labels());
        Memory owners = integers(trials.trials())) {
      for (int i = 0; i < rows.length; i++) {
        items.write(i * rowBytes, rows[i], 0, in.size());
      }
      Structs.Setup setup = struct(numbers);
      setup.out = out.struct();
      setup.fittedCount.setValue(fittedCount);
      Structs.Trials given = new Structs.Trials();
      given.count.setValue(rows.length);
      given.items = items;
      given.labels = labels;
      given.trials = owners;
      given.seed = seed;
      call(library.fit.orElseThrow(), setup, given, fitted);
    }
    return fitted;
  }

  /** With the fields that {@code stage/plugin.c} reads. */
  Stage stage(double... fitted) {
    return Operation.calling(library.plugin, in.size(), out.size())
        .with("input", library.input.number())
        .with("output", library.output.number())
        .with("settings", settings)
        .with("classes", classes)
        .with("rate", in.rate())
        .with("in", in.samples(), in.bands(), in.channels())
        .with("out", out.samples(), out.bands(), out.channels())
        .with("fitted", fitted)
        .alone();
  }
}
