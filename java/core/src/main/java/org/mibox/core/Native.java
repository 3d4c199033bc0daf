package org.mibox.core;

import org.jspecify.annotations.Nullable;

/**
 * The JNI entry points. They trust their arguments, so every caller checks lengths through {@link
 * Sizes} and holds a {@link Handle}'s lock. A negative result is minus a status code.
 */
final class Native {
  private static final int BAD_ARGUMENT = 1;

  static {
    NativeLoader.load();
  }

  private Native() {}

  static long check(long result, String work) {
    if (result >= 0) {
      return result;
    }
    String message = work + ": " + statusMessage((int) -result);
    throw result == -BAD_ARGUMENT
        ? new IllegalArgumentException(message)
        : new MiboxException(message);
  }

  static native String describe(boolean path);

  static native String statusMessage(int status);

  static native void destroy(int kind, long handle);

  static native long butterworth(
      int response, int order, double low, double high, double rate, double[] sos);

  static native long notch(double frequency, double width, double rate, double[] sos);

  static native long firDesign(
      int response, int window, int length, double low, double high, double rate, double[] taps);

  static native long bankCreate(int kind, double[] filters, int bands, int length, int channels);

  static native long bankExecute(int kind, long bank, double[] in, int samples, double[] out);

  static native void bankReset(int kind, long bank);

  static native long covarianceCreate(int channels, double shrinkage);

  static native long covarianceExecute(
      long estimator, double[] in, int samples, int bands, int channels, double[] out);

  static native long cspFit(
      double[] covariances,
      int[] labels,
      int trials,
      int channels,
      int target,
      int pairs,
      double[] filters);

  static native long project(
      double[] weights, int channels, int count, double[] in, int samples, double[] out);

  static native long variance(
      boolean logShare,
      double[] covariance,
      int from,
      int channels,
      double[] filters,
      int count,
      double[] features,
      int to);

  static native long kdeCreate(
      double[] points, int[] labels, int trials, int dimensions, int classes);

  static native long kdeExecute(long kde, boolean normalise, double[] point, double[] out);

  static native long ldaFit(
      double[] features,
      int[] labels,
      int trials,
      int dimensions,
      int classes,
      double shrinkage,
      double[] weights);

  static native long linearProbabilities(
      double[] weights, int dimensions, int classes, double[] point, double[] out);

  static native long smig(
      double[] points,
      int[] labels,
      int trials,
      int dimensions,
      int classes,
      int density,
      int trial,
      double[] information,
      double[] gradient);

  static native long mmiFit(
      double[] features,
      int[] labels,
      int trials,
      int classes,
      int inputs,
      int hidden,
      int outputs,
      int epochs,
      double step,
      double momentum,
      long seed,
      double decay,
      int batch,
      int density,
      double[] weights,
      double[] curve);

  static native long sparseLogisticFit(
      double[] features,
      int[] labels,
      int trials,
      int dimensions,
      int classes,
      double cost,
      double[] weights);

  static native long logisticFit(
      double[] features,
      int[] labels,
      int trials,
      int dimensions,
      int classes,
      double cost,
      double[] weights);

  static native long jointDiagonalise(double[] matrices, int count, int channels, double[] filters);

  static native long riemannMean(
      double[] covariances, int trials, int channels, double tolerance, int threads, double[] mean);

  static native long referenceCreate(double[] matrix, int channels);

  static native long referenceTangent(
      long reference, double[] covariance, int from, double[] out, int to);

  static native long referenceFollow(
      long reference, double[] covariance, int from, double weight, double[] out, int to);

  static native long zeroPhaseCreate(double[] taps, int length, int samples, int channels);

  static native long welchCreate(int segment, double rate, int samples, int channels);

  static native long mdwtCreate(int levels, int samples, int channels);

  static native long resamplerCreate(double from, double to, int channels);

  static native long resamplerExecute(
      long resampler, double[] in, int samples, int channels, double[] out);

  static native void resamplerReset(long resampler);

  static native long stagesCreate(
      int[] layout, byte[] names, double[] values, double itemsPerTrial, double step);

  static native long stagesRun(long stages, double[] in, int count, double[] out);

  static native void stagesReset(long stages);

  static native boolean stagesFindings(long stages, int[] out, int length);

  static native long stagesLearn(long stages, int label);

  static native long stagesSave(long stages, int stage, double @Nullable [] out);

  static native long epochExecute(long operation, double[] in, double[] out);

  static native long mmiTransform(
      int inputs, int hidden, int outputs, double[] weights, double[] in, double[] out);
}
