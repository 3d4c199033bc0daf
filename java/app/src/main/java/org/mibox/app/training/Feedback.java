package org.mibox.app.training;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What the participant sees of the decoder. */
enum Feedback {
  BAR,
  CURSOR,
  SELF_PACED,
  NONE;

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static List<String> keys() {
    return Arrays.stream(values()).map(Feedback::key).toList();
  }
}
