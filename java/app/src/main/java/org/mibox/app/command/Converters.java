package org.mibox.app.command;

import java.util.function.Supplier;
import org.mibox.core.MiboxException;
import org.mibox.graph.Classes;
import org.mibox.graph.Folds;
import org.mibox.graph.box.Interval;
import org.mibox.internal.Text;
import org.mibox.internal.text.Numbers;
import org.mibox.internal.text.Ranges;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Option values, whose faults are bad usage. */
final class Converters {
  private Converters() {}

  static <T> T parsed(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (MiboxException | IllegalArgumentException e) {
      TypeConversionException usage = new TypeConversionException(e.getMessage());
      usage.initCause(e);
      throw usage;
    }
  }

  static final class ToClasses implements CommandLine.ITypeConverter<Classes> {
    @Override
    public Classes convert(String text) {
      return parsed(() -> Classes.parse(text));
    }
  }

  static final class ToFolds implements CommandLine.ITypeConverter<Folds> {
    @Override
    public Folds convert(String text) {
      return parsed(() -> Folds.parse(text));
    }
  }

  static final class ToNumber implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Numbers.parse(text)
          .orElseThrow(() -> new TypeConversionException(Text.quote(text) + " is not a number"));
    }
  }

  static final class ToSeconds implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double seconds = new ToNumber().convert(text);
      if (seconds <= 0 || seconds > 3600) {
        throw new TypeConversionException(
            Text.quote(text) + " is not a time above 0 and up to 3600 s");
      }
      return seconds;
    }
  }

  static final class ToCount implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("0*[1-9]\\d{0,8}")) {
        throw new TypeConversionException(Text.quote(text) + " is not a whole number above 0");
      }
      return Integer.valueOf(text);
    }
  }

  static final class ToSize implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.strip().matches("\\d{1,9}")) {
        throw new TypeConversionException(Text.quote(text) + " is not a number of trials");
      }
      return Integer.valueOf(text.strip());
    }
  }

  static final class ToWindow implements CommandLine.ITypeConverter<Interval> {
    @Override
    public Interval convert(String text) {
      Ranges.Ends ends =
          Ranges.parse(text, "s")
              .orElseThrow(
                  () ->
                      new TypeConversionException(
                          Text.quote(text) + " is not START:END in seconds, such as 0.5:3.5"));
      return parsed(() -> new Interval(ends.from(), ends.to()));
    }
  }

  static final class ToAssignment implements CommandLine.ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (!text.matches("(?s)[^=]+\\.[^=]+=.*")) {
        throw new TypeConversionException(
            Text.quote(text) + " is not BOX.SETTING=VALUE, such as csp.pairs=2");
      }
      return text;
    }
  }
}
