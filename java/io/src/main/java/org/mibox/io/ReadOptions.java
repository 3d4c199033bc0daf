package org.mibox.io;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.format.Formats;
import org.mibox.io.internal.format.events.EventFiles;
import org.mibox.io.internal.format.trials.ClassFiles;

/**
 * What a file does not say about itself, by name. Immutable. A format ignores the options that do
 * not concern it.
 */
public final class ReadOptions {
  /** No option set. */
  public static final ReadOptions DEFAULT = new ReadOptions(Map.of());

  private static final List<String> KEYS =
      List.of(
          "labels",
          "events",
          "event-columns",
          "event-unit",
          "class-from",
          "rejected",
          "rate",
          "unit",
          "marker",
          "channel-names",
          "eeg",
          "stream",
          "board",
          "encoding",
          "cnt-bits",
          "mat-signal",
          "mat-onsets",
          "mat-classes",
          "mat-axes");

  private final Map<String, String> values;

  private ReadOptions(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  /** The names of the options, which docs/recordings.md explains. */
  public static List<String> keys() {
    return KEYS;
  }

  /**
   * A copy with one option set. A list is written with commas.
   *
   * @throws MiboxException if the key is unknown or the value is not of its kind
   */
  public ReadOptions with(String key, String value) {
    String name = key.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    if (!KEYS.contains(name)) {
      throw new MiboxException(
          "unknown reading option " + Text.quote(key) + "; choose from " + String.join(", ", KEYS));
    }
    Formats.checkOption(name, value.strip());
    EventFiles.checkOption(name, value.strip());
    ClassFiles.checkOption(name, value.strip());
    Map<String, String> more = new HashMap<>(values);
    more.put(name, value.strip());
    return new ReadOptions(more);
  }

  Map<String, String> values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return new TreeMap<>(values).toString();
  }
}
