package org.mibox.core;

import org.mibox.core.Sizes.Matrix;

/**
 * Causal filters, each applied to every channel of a stream. They start as if the first sample had
 * always been there, so an offset does not ring. The output is the same for any chunking.
 */
public final class FilterBank implements AutoCloseable {
  private final int bands;
  private final int channels;
  private final Handle handle;

  private FilterBank(Handle.Kind kind, Matrix filters, int length, int channels) {
    this.bands = filters.rows();
    this.channels = channels;
    long address = Native.bankCreate(kind.ordinal(), filters.values(), bands, length, channels);
    this.handle = Handle.of(this, kind, Native.check(address, "filter bank"));
  }

  /** A bank of IIR filters: for each band, equally many stable second-order sections. */
  public static FilterBank iir(double[][] sections, int channels) {
    Matrix filters = Matrix.of("the sections", sections);
    if (filters.columns() % 6 != 0) {
      throw new IllegalArgumentException("each section has six values: b0 b1 b2 a0 a1 a2");
    }
    return new FilterBank(Handle.Kind.SOS_BANK, filters, filters.columns() / 6, channels);
  }

  /** A bank of FIR filters: for each band, equally many taps. */
  public static FilterBank fir(double[][] taps, int channels) {
    Matrix filters = Matrix.of("the taps", taps);
    return new FilterBank(Handle.Kind.FIR_BANK, filters, filters.columns(), channels);
  }

  /** Filters {@code in[samples][channels]} into {@code out[samples][bands][channels]}. */
  public void process(double[] in, int samples, double[] out) {
    Sizes.inAndOut(in, (long) samples * channels, out, (long) samples * bands * channels);
    synchronized (handle) {
      Native.check(
          Native.bankExecute(handle.kind(), handle.address(), in, samples, out), "filter bank");
    }
  }

  /** Forgets the past, as after a gap in the signal. */
  public void reset() {
    synchronized (handle) {
      Native.bankReset(handle.kind(), handle.address());
    }
  }

  @Override
  public void close() {
    handle.close();
  }
}
