package org.mibox.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.5–3.5 s | 0.5 | 3.5
          0.5s to 3.5S | 0.5 | 3.5
          0,5-3,5 | 0.5 | 3.5
          (0.5, 3.5) | 0.5 | 3.5
          1,2.5 | 1 | 2.5
          1 -3 | 1 | 3
          -2-1 | -2 | 1
          -2--1 | -2 | -1
          -2 - -1 | -2 | -1
          −2 to −1 | -2 | -1
          -2, -1 | -2 | -1
          1e-1-2 | 0.1 | 2
          """)
  void theEndsAreThoseMeant(String text, double from, double to) {
    assertThat(Ranges.parse(text, "s")).contains(new Ranges.Ends(from, to));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "3", "-2 -1", "0,5,3", "1-2-3", "500-900 ms", "1-2 Hz", "1:1e999"})
  void whatIsDoubtfulIsRefused(String text) {
    assertThat(Ranges.parse(text, "s")).isEmpty();
  }
}
