package org.mibox.io.internal.format.mat;

import java.util.function.IntToDoubleFunction;
import us.hebi.matlab.mat.types.AbstractMatrixBase;
import us.hebi.matlab.mat.types.MatlabType;

/** Shows the numbers of another format as a MAT array that can only be read, without a copy. */
final class MatrixView extends AbstractMatrixBase {
  private final MatlabType type;
  private final IntToDoubleFunction values;

  /** The index of {@code values} runs fastest along the first axis. */
  MatrixView(int[] sizes, MatlabType type, IntToDoubleFunction values) {
    super(sizes);
    this.type = type;
    this.values = values;
  }

  @Override
  public MatlabType getType() {
    return type;
  }

  @Override
  public boolean isLogical() {
    return false;
  }

  @Override
  public boolean isComplex() {
    return false;
  }

  @Override
  public double getDouble(int index) {
    return values.applyAsDouble(index);
  }

  @Override
  public long getLong(int index) {
    return (long) getDouble(index);
  }

  @Override
  public double getImaginaryDouble(int index) {
    return 0;
  }

  @Override
  public long getImaginaryLong(int index) {
    return 0;
  }

  @Override
  public void setDouble(int index, double value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setLong(int index, long value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setImaginaryDouble(int index, double value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setImaginaryLong(int index, long value) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected int subHashCode() {
    return values.hashCode();
  }

  @Override
  protected boolean subEqualsGuaranteedSameClass(Object other) {
    return values.equals(((MatrixView) other).values);
  }

  @Override
  public void close() {}
}
