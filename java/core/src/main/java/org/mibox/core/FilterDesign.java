package org.mibox.core;

import java.util.Arrays;

/** Designs filters for a {@link FilterBank}. Frequencies are in Hz, below half of the rate. */
public final class FilterDesign {
  /** What a filter keeps. A low-pass ignores the low edge, and a high-pass the high one. */
  public enum Response {
    LOW_PASS,
    HIGH_PASS,
    BAND_PASS,
    BAND_STOP
  }

  /** The taper of an FIR filter. */
  public enum Window {
    HAMMING,
    HANN,
    BLACKMAN
  }

  private static final int MAX_ORDER = 16;
  private static final int MAX_TAPS = 65535;

  private FilterDesign() {}

  /**
   * A Butterworth filter, 3 dB down at its edges.
   *
   * @param order of the prototype, from 1 to 16; a filter with two edges has twice as many poles
   * @return second-order sections end to end, each {@code b0 b1 b2 a0 a1 a2}
   */
  public static double[] butterworth(
      Response response, int order, double low, double high, double rate) {
    double[] sos = new double[6 * Sizes.inRange("the order", order, 1, MAX_ORDER)];
    long sections =
        Native.check(
            Native.butterworth(response.ordinal(), order, low, high, rate, sos),
            "Butterworth design");
    return Arrays.copyOf(sos, 6 * (int) sections);
  }

  /** One second-order section that removes a frequency; its 3 dB points are {@code width} apart. */
  public static double[] notch(double frequency, double width, double rate) {
    double[] sos = new double[6];
    Native.check(Native.notch(frequency, width, rate, sos), "notch design");
    return sos;
  }

  /** The taps, odd in number, of a linear-phase filter that is 6 dB down at its edges. */
  public static double[] fir(
      Response response, Window window, int length, double low, double high, double rate) {
    double[] taps = new double[Sizes.inRange("the length", length, 3, MAX_TAPS)];
    Native.check(
        Native.firDesign(response.ordinal(), window.ordinal(), length, low, high, rate, taps),
        "FIR design");
    return taps;
  }
}
