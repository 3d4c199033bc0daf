package org.mibox.core;

/** An operation on finished windows of one size, {@code [samples][channels]}. */
public final class EpochOperation implements AutoCloseable {
  private final long inputs;
  private final long outputs;
  private final Handle handle;

  private EpochOperation(long address, long inputs, long outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    handle = Handle.of(this, Handle.Kind.EPOCH_OPERATION, address);
  }

  /**
   * Filters forward and backward, as SciPy's {@code filtfilt} does, into {@code
   * [samples][channels]}.
   */
  public static EpochOperation zeroPhase(double[] taps, int samples, int channels) {
    long address =
        Native.check(
            Native.zeroPhaseCreate(taps, taps.length, samples, channels), "zero-phase filter");
    return new EpochOperation(address, (long) samples * channels, (long) samples * channels);
  }

  /**
   * Welch's power density from half-overlapping Hann windows, as {@code [segment / 2 +
   * 1][channels]}.
   */
  public static EpochOperation welch(int segment, double rate, int samples, int channels) {
    long address =
        Native.check(Native.welchCreate(segment, rate, samples, channels), "Welch spectrum");
    return new EpochOperation(address, (long) samples * channels, (segment / 2 + 1L) * channels);
  }

  /**
   * Ma's marginalised Daubechies-2 transform, as {@code [channels][levels + 1]} shares, finest
   * first.
   */
  public static EpochOperation marginalisedDwt(int levels, int samples, int channels) {
    long address = Native.check(Native.mdwtCreate(levels, samples, channels), "wavelet transform");
    return new EpochOperation(address, (long) samples * channels, (levels + 1L) * channels);
  }

  /** Works on one window. */
  public void apply(double[] in, double[] out) {
    Sizes.inAndOut(in, inputs, out, outputs);
    synchronized (handle) {
      Native.check(Native.epochExecute(handle.address(), in, out), "epoch");
    }
  }

  @Override
  public void close() {
    handle.close();
  }
}
