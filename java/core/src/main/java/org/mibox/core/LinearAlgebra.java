package org.mibox.core;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import org.mibox.core.Sizes.Matrix;
import org.netlib.util.intW;

/**
 * Dense algebra through netlib-java, on the OpenBLAS that libmibox uses and on the caller's thread.
 *
 * <p>A matrix is {@code [rows][columns]}, with at least one of each. Arguments stay unchanged and
 * results are new arrays, so this is for fitting rather than for each window. The first call loads
 * netlib, or throws {@link UnsatisfiedLinkError}; only on Windows, for which netlib has no binding,
 * does it run in pure Java. Products pass on values that are not finite, and the other methods
 * refuse them.
 *
 * <p>netlib's own {@link BLAS} and {@link LAPACK} are on the class path too. Take them from {@link
 * #blas} and {@link #lapack}, as their {@code getInstance} may bind another library.
 */
public final class LinearAlgebra {
  /** The share of a matrix's largest value by which rounding may spoil its symmetry. */
  private static final double ASYMMETRY = 1e-8;

  private LinearAlgebra() {}

  /** Rising eigenvalues; row {@code vectors[i]} is the unit vector of {@code values[i]}. */
  public record Eigen(double[] values, double[][] vectors) {}

  /** A positive-definite matrix A as L Lᵀ, for any number of solves from any thread. */
  public static final class Cholesky {
    private final Matrix lower;

    private Cholesky(Matrix lower) {
      this.lower = lower;
    }

    /** L, with zeros above its diagonal. */
    public double[][] lower() {
      return lower.toRows();
    }

    /** The natural logarithm of A's determinant. */
    public double logDeterminant() {
      double sum = 0;
      for (int i = 0; i < lower.rows(); i++) {
        sum += 2 * Math.log(lower.values()[i * lower.rows() + i]);
      }
      return sum;
    }

    /** The X for which A X = B. Each column of {@code b} is a right-hand side. */
    public double[][] solve(double[][] b) {
      int size = lower.rows();
      Matrix sides = sides(b, size, size);
      intW info = new intW(0);
      Netlib.call(
          lapack ->
              lapack.dpotrs(
                  "U", size, sides.rows(), lower.values(), size, sides.values(), size, info));
      check(info, sides.values(), "the solve");
      return transposed(sides, size).toRows();
    }
  }

  /** The product A B. */
  public static double[][] multiply(double[][] a, double[][] b) {
    Matrix left = Matrix.of("the left matrix", a);
    Matrix right = Matrix.of("the right matrix", b);
    int depth = left.columns();
    if (right.rows() != depth) {
      throw new IllegalArgumentException(
          "the left matrix has " + depth + " columns, but the right has " + b.length + " rows");
    }
    int width = right.columns();
    double[] out = Sizes.allocate((long) a.length * width);
    // BLAS reads rows as columns, so it is asked for Bᵀ Aᵀ.
    double[] first = right.values();
    double[] second = left.values();
    blas().dgemm("N", "N", width, a.length, depth, 1, first, width, second, depth, 0, out, width);
    return new Matrix(out, a.length, width).toRows();
  }

  /** The transpose. */
  public static double[][] transpose(double[][] matrix) {
    Matrix given = Matrix.of("the matrix", matrix);
    return transposed(given, given.columns()).toRows();
  }

  /** The eigendecomposition of a symmetric matrix. A vector's sign is arbitrary. */
  public static Eigen eigen(double[][] symmetric) {
    Matrix matrix = symmetric(symmetric);
    int size = matrix.rows();
    double[] values = new double[size];
    double[] work = Sizes.allocate(1 + 6L * size + 2L * size * size);
    int[] indices = new int[3 + 5 * size];
    intW info = new intW(0);
    double[] a = matrix.values();
    Netlib.call(
        lapack ->
            lapack.dsyevd(
                "V", "L", size, a, size, values, work, work.length, indices, indices.length, info));
    check(info, values, "the eigendecomposition");
    return new Eigen(values, matrix.toRows());
  }

  /**
   * Factorises a symmetric matrix.
   *
   * @throws MiboxException if it is not positive definite
   */
  public static Cholesky cholesky(double[][] symmetric) {
    Matrix matrix = symmetric(symmetric);
    int size = matrix.rows();
    intW info = new intW(0);
    // LAPACK's upper triangle, by columns, is the lower one by rows.
    Netlib.call(lapack -> lapack.dpotrf("U", size, matrix.values(), size, info));
    if (info.val > 0) {
      throw new MiboxException(
          "the matrix is not positive definite at row " + (info.val - 1) + "; add to its diagonal");
    }
    for (int i = 0; i < size; i++) {
      Arrays.fill(matrix.values(), i * size + i + 1, (i + 1) * size, 0);
    }
    check(info, matrix.values(), "the Cholesky factorisation");
    return new Cholesky(matrix);
  }

  /**
   * The X that brings A X nearest to B; the shortest, where there are many. Each column of {@code
   * b} is a right-hand side. Singular values of A count as 0 below the largest times 2⁻⁵² times A's
   * longer side.
   */
  public static double[][] leastSquares(double[][] a, double[][] b) {
    Matrix given = finite("the matrix", a);
    int m = given.rows();
    int n = given.columns();
    int longer = Math.max(m, n);
    Matrix sides = sides(b, m, longer);
    int count = sides.rows();
    double[] columns = transposed(given, n).values();
    double[] x = sides.values();
    double[] singular = new double[Math.min(m, n)];
    double least = longer * Math.ulp(1.0);
    intW rank = new intW(0);
    intW info = new intW(0);
    double[] wanted = new double[1];
    int[] wantedIndices = new int[1];
    // LAPACK counts its workspace in 32 bits, which sides of this bound cannot overflow.
    Sizes.inRange("the longer side of the matrix", longer, 1, 1 << 24);
    Sizes.inRange("the number of right-hand sides", count, 1, 1 << 24);
    // The first call only asks for the sizes of the workspace.
    Netlib.call(
        lapack ->
            lapack.dgelsd(
                m,
                n,
                count,
                columns,
                m,
                x,
                longer,
                singular,
                least,
                rank,
                wanted,
                -1,
                wantedIndices,
                info));
    double[] work = Sizes.allocate((long) wanted[0]);
    // LAPACK in Java leaves this size out, so its bound for 32 levels stands in.
    int[] indices = new int[Math.max(wantedIndices[0], (3 * 32 + 11) * singular.length)];
    int room = work.length;
    Netlib.call(
        lapack ->
            lapack.dgelsd(
                m, n, count, columns, m, x, longer, singular, least, rank, work, room, indices,
                info));
    check(info, x, "least squares");
    return transposed(sides, n).toRows();
  }

  /** netlib's native BLAS, on libmibox's OpenBLAS. Its matrices are flat, column after column. */
  public static BLAS blas() {
    return Netlib.blas();
  }

  /**
   * As {@link #blas}. It checks few of its arguments, so a wrong size can crash the JVM. On
   * Windows, hold its monitor during a call.
   */
  public static LAPACK lapack() {
    return Netlib.lapack();
  }

  private static Matrix finite(String name, double[][] rows) {
    Matrix matrix = Matrix.of(name, rows);
    for (double value : matrix.values()) {
      if (!Double.isFinite(value)) {
        throw new MiboxException(name + " holds " + value);
      }
    }
    return matrix;
  }

  private static Matrix symmetric(double[][] rows) {
    Matrix matrix = finite("the matrix", rows);
    if (matrix.rows() != matrix.columns()) {
      throw new IllegalArgumentException(
          "the matrix is " + matrix.rows() + " by " + matrix.columns() + ", not square");
    }
    double largest = 0;
    for (double value : matrix.values()) {
      largest = Math.max(largest, Math.abs(value));
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(rows[i][j] - rows[j][i]) > ASYMMETRY * largest) {
          throw new IllegalArgumentException(
              "the matrix is not symmetric at row " + i + ", column " + j);
        }
      }
    }
    return matrix;
  }

  /** The columns of {@code b}, which must have so many rows, each padded to {@code length}. */
  private static Matrix sides(double[][] b, int rows, int length) {
    Matrix given = finite("the right-hand side", b);
    if (b.length != rows) {
      throw new IllegalArgumentException(
          "the matrix has " + rows + " rows, but the right-hand side has " + b.length);
    }
    double[] values = Sizes.allocate((long) given.columns() * length);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < given.columns(); j++) {
        values[j * length + i] = b[i][j];
      }
    }
    return new Matrix(values, given.columns(), length);
  }

  /** The first {@code count} columns, as rows. */
  private static Matrix transposed(Matrix matrix, int count) {
    double[] values = new double[count * matrix.rows()];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < count; j++) {
        values[j * matrix.rows() + i] = matrix.values()[i * matrix.columns() + j];
      }
    }
    return new Matrix(values, count, matrix.rows());
  }

  private static void check(intW info, double[] result, String work) {
    if (info.val != 0) {
      throw new MiboxException(work + " failed with LAPACK's status " + info.val);
    }
    for (double value : result) {
      if (!Double.isFinite(value)) {
        throw new MiboxException(work + " overflowed; scale the values");
      }
    }
  }
}
