package dev.bytegrad.rules.sparse;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/** A matrix-free operator that counts its calls. */
final class FunctionOperator extends RealLinearOperator {
  private final int size;
  private final UnaryOperator<double[]> product;
  int calls;

  FunctionOperator(int size, UnaryOperator<double[]> product) {
    this.size = size;
    this.product = product;
  }

  @Override
  public int getRowDimension() {
    return size;
  }

  @Override
  public int getColumnDimension() {
    return size;
  }

  @Override
  public RealVector operate(RealVector x) {
    calls++;
    return new ArrayRealVector(product.apply(x.toArray()), false);
  }
}
