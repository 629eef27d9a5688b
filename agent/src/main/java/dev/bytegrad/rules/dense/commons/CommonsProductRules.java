package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Products;
import org.jspecify.annotations.Nullable;

/** Products of matrices. The library's loops skip nothing, so these rules only save time. */
final class CommonsProductRules {
  private CommonsProductRules() {}

  @Rule(MATH + "AbstractRealMatrix#multiply(RealMatrix)")
  @Rule(HIPPARCHUS + "AbstractRealMatrix#multiply(RealMatrix)")
  @Rule(MATH + "Array2DRowRealMatrix#multiply")
  @Rule(HIPPARCHUS + "Array2DRowRealMatrix#multiply")
  @Rule(MATH + "BlockRealMatrix#multiply")
  @Rule(HIPPARCHUS + "BlockRealMatrix#multiply")
  static @Nullable Object multiply(Call call) {
    return product(call, false, false);
  }

  @Rule(HIPPARCHUS + "Array2DRowRealMatrix#multiplyTransposed")
  @Rule(HIPPARCHUS + "BlockRealMatrix#multiplyTransposed")
  static @Nullable Object multiplyTransposed(Call call) {
    return product(call, false, true);
  }

  @Rule(HIPPARCHUS + "Array2DRowRealMatrix#transposeMultiply")
  @Rule(HIPPARCHUS + "BlockRealMatrix#transposeMultiply")
  static @Nullable Object transposeMultiply(Call call) {
    return product(call, true, false);
  }

  @Rule(MATH + "Array2DRowRealMatrix#operate(double[])")
  @Rule(HIPPARCHUS + "Array2DRowRealMatrix#operate(double[])")
  @Rule(MATH + "BlockRealMatrix#operate(double[])")
  @Rule(HIPPARCHUS + "BlockRealMatrix#operate(double[])")
  @Rule(MATH + "Array2DRowRealMatrix#preMultiply(double[])")
  @Rule(HIPPARCHUS + "Array2DRowRealMatrix#preMultiply(double[])")
  @Rule(MATH + "BlockRealMatrix#preMultiply(double[])")
  @Rule(HIPPARCHUS + "BlockRealMatrix#preMultiply(double[])")
  static @Nullable Object timesVector(Call call) {
    Object matrix = call.receiver();
    double[] vector = call.argument(0);
    if (vector.length < BlockSizes.LEAST_ORDER
        || !BlockSizes.isLarge(RealMatrices.rows(matrix), RealMatrices.columns(matrix), 1)) {
      return call.recorded();
    }
    Dense a = RealMatrices.read(matrix).turnedIf(call.name().equals("preMultiply"));
    Activity ofMatrix = Activity.of(a.data);
    if (ofMatrix.and(Activity.of(vector)) == Activity.GRAPH) {
      return call.recorded();
    }
    call.setReceiver(ofMatrix == Activity.PASSIVE ? matrix : RealMatrices.real(matrix));
    call.setArgument(0, Values.real(vector));
    Dense product = Dense.column((double[]) Fallback.unlessNull(call.plain()));
    return Products.product(a, Dense.column(vector), product, JAVA).data;
  }

  private static @Nullable Object product(Call call, boolean turnsLeft, boolean turnsRight) {
    Object left = call.receiver();
    Object right = call.argument(0);
    int across = turnsRight ? RealMatrices.rows(right) : RealMatrices.columns(right);
    if (!BlockSizes.isLarge(RealMatrices.rows(left), RealMatrices.columns(left), across)) {
      return call.recorded();
    }
    Dense a = RealMatrices.read(left);
    Dense b = RealMatrices.read(right);
    if (Activity.of(a.data, b.data) == Activity.GRAPH) {
      return call.recorded();
    }
    call.setReceiver(RealMatrices.real(left));
    call.setArgument(0, RealMatrices.real(right));
    return RealMatrices.update(
        call.plain(),
        c -> Products.product(a.turnedIf(turnsLeft), b.turnedIf(turnsRight), c, JAVA));
  }
}
