package org.mibox.io.internal.format.mat;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;

/** Finds variables by what people call them. Letter case and underscores do not count. */
final class UsualNames {
  /** The names of the public data sets come first, and settle any doubt. */
  private static final String[] RATES = {
    "fs", "srate", "SampleRate", "sfreq", "fsample", "sampling_rate", "rate"
  };

  private static final Pattern RATE =
      Pattern.compile(
          "(eeg)?(fs|sr|sf|s?rate|sfreq|f(req)?samp(le|ling)?"
              + "|(samp|sample|sampling|smp|smpl)(rate|freq|frequency))(eeg)?((in)?hz)?");
  private static final Pattern CHANNELS =
      Pattern.compile(
          "(eeg)?((ch|chn|chan|channel|elec|electrode|sensor)s?(names?|labels?|list)?|clab)");
  private static final List<Pattern> SIGNALS =
      List.of(
          Pattern.compile("cnt|x|s|data|eeg|signal"),
          Pattern.compile("samples|signals|epochs|trials?|(raw)?(eeg)?(data|signals?)?"));
  private static final Pattern MARKER =
      Pattern.compile("markers?|mrk|trig(gers?)?|stim(ulus)?(code|channel)?|events?");

  private UsualNames() {}

  private static boolean isCalled(String path, Pattern names) {
    String name = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return names.matcher(name.replace("_", "")).matches();
  }

  private static List<String> called(MatVariables run, Pattern names) {
    return run.byPath().keySet().stream().filter(path -> isCalled(path, names)).toList();
  }

  /** Those of the paths that have the likeliest names for a signal. */
  static List<String> signals(List<String> paths) {
    return SIGNALS.stream()
        .map(names -> paths.stream().filter(path -> isCalled(path, names)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The rate that a run states, or else its file; NaN if neither does. */
  static double rate(RecordingBuilder builder, MatVariables run, MatVariables file) {
    if (run.find(RATES) != null || file.find(RATES) != null) {
      return (run.find(RATES) != null ? run : file).number(RATES);
    }
    MatVariables holder = called(run, RATE).isEmpty() ? file : run;
    List<String> paths =
        holder.matrices(matrix -> matrix.getNumElements() == 1).stream()
            .filter(path -> isCalled(path, RATE))
            .toList();
    double[] rates = paths.stream().mapToDouble(holder::number).distinct().toArray();
    if (rates.length > 1 && builder.option("rate").isEmpty()) {
      throw new MiboxException(
          "the variables "
              + Text.list(paths)
              + " give different rates; give the right one with --rate");
    }
    return rates.length == 1 ? rates[0] : Double.NaN;
  }

  /** The names of the channels; none if the file has none. */
  static List<String> channels(MatVariables run) {
    Array known =
        run.find("clab", "ch_names", "channel_names", "chan_names", "channels", "HDR.Label");
    if (known != null && MatVariables.texts(known).size() > 1) {
      return MatVariables.texts(known);
    }
    return called(run, CHANNELS).stream()
        .map(run::find)
        .filter(array -> !(array instanceof Matrix))
        .map(MatVariables::texts)
        .filter(names -> !names.isEmpty() && !names.contains(""))
        .findFirst()
        .orElseGet(
            () ->
                MatVariables.elements(run.find("chanlocs")).stream()
                    .map(location -> location.text("labels"))
                    .toList());
  }

  /** The variables that have a marker's name, and a number for each sample. */
  static List<String> markers(MatVariables run, int samples) {
    return run.matrices(matrix -> MatVariables.isVector(matrix, samples)).stream()
        .filter(path -> isCalled(path, MARKER))
        .toList();
  }
}
