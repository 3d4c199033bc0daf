package org.mibox.core;

/** Estimates channel covariances about the mean, divided by the number of samples. */
public final class Covariance implements AutoCloseable {
  private final int channels;
  private final Handle handle;

  public Covariance(int channels, Shrinkage shrinkage) {
    this.channels = channels;
    long address = Native.covarianceCreate(channels, shrinkage.code());
    this.handle = Handle.of(this, Handle.Kind.COVARIANCE, Native.check(address, "covariance"));
  }

  /** Turns {@code in[samples][bands][channels]} into {@code out[bands][channels][channels]}. */
  public void estimate(double[] in, int samples, int bands, double[] out) {
    long width =
        (long) Sizes.inRange("the number of bands", bands, 1, Sizes.MAX_DIMENSIONS) * channels;
    Sizes.inAndOut(in, samples * width, out, width * channels);
    synchronized (handle) {
      Native.check(
          Native.covarianceExecute(handle.address(), in, samples, bands, channels, out),
          "covariance");
    }
  }

  @Override
  public void close() {
    handle.close();
  }
}
