package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Reflections;
import dev.bytegrad.rules.dense.math.Solves;
import org.jspecify.annotations.Nullable;

/**
 * The QR decomposition. It keeps the transpose, with R's diagonal apart, and each reflection's
 * vector times {@code −τ·r}, where {@code r} is that entry of the diagonal.
 */
final class CommonsQrRules {
  private static final String COLUMNS = "qrt";
  private static final String DIAGONAL = "rDiag";

  private CommonsQrRules() {}

  @Rule(MATH + "QRDecomposition#<init>(RealMatrix,double)")
  @Rule(HIPPARCHUS + "QRDecomposition#<init>(RealMatrix,double)")
  static @Nullable Object decompose(Call call) {
    Object decomposition = call.receiver();
    if (decomposition.getClass() != call.owner()) {
      Fallback.unless(
          !Members.overrides(
              decomposition, call.owner(), "decompose", "performHouseholderReflection"));
    }
    Dense a = CommonsCalls.takeLarge(call);
    if (a == null) {
      return call.ignoringTies();
    }
    Members.require(call.owner(), COLUMNS, DIAGONAL);
    call.plain();
    if (a.activity() == Activity.TAPE) {
      store(reflectionsOf(decomposition).handlesFor(a), decomposition);
    }
    return null;
  }

  @Rule(MATH + "QRDecomposition#getR")
  @Rule(HIPPARCHUS + "QRDecomposition#getR")
  @Rule(MATH + "QRDecomposition#getH")
  @Rule(HIPPARCHUS + "QRDecomposition#getH")
  static @Nullable Object factor(Call call) {
    if (Members.optional(call.receiver(), "cached" + call.name().substring(3)) == null) {
      warnOfTiedSigns(call.receiver());
    }
    return call.recorded();
  }

  @Rule(MATH + "QRDecomposition#getQT")
  @Rule(HIPPARCHUS + "QRDecomposition#getQT")
  static @Nullable Object transposedQ(Call call) {
    Object decomposition = call.receiver();
    if (Members.optional(decomposition, "cachedQT") != null) {
      return call.recorded();
    }
    warnOfTiedSigns(decomposition);
    double[][] columns = Members.get(decomposition, COLUMNS);
    int rows = columns[0].length;
    if (!BlockSizes.isLarge(rows, rows, columns.length) || Activity.of(columns) != Activity.TAPE) {
      return call.ignoringTies();
    }
    Object replica = RealMatrices.blank(call.owner());
    copyReals(decomposition, replica);
    call.setReceiver(replica);
    Object result =
        RealMatrices.update(
            call.plain(), c -> reflectionsOf(decomposition).times(true, Dense.identity(rows), c));
    Members.set(decomposition, "cachedQT", result);
    return result;
  }

  @Rule(MATH + "QRDecomposition$Solver#solve(RealMatrix)")
  @Rule(HIPPARCHUS + "QRDecomposition$Solver#solve(RealMatrix)")
  static @Nullable Object solve(Call call) {
    Object holder = RealMatrices.holderOf(call.receiver());
    double[][] columns = Members.get(holder, COLUMNS);
    Fallback.unless(columns.length <= columns[0].length);
    return CommonsCalls.solve(
        call,
        columns,
        replica -> copyReals(holder, replica),
        (b, x) -> reflectionsOf(holder).solve(b, x, JAVA));
  }

  /** It decomposes and solves, but the inverse alone has a cheaper pullback. */
  @Rule(MATH + "MatrixUtils#inverse(RealMatrix,double)")
  @Rule(HIPPARCHUS + "MatrixUtils#inverse(RealMatrix,double)")
  static @Nullable Object inverse(Call call) {
    Dense a = RealMatrices.isDiagonal(call.argument(0)) ? null : CommonsCalls.takeLarge(call);
    return a == null
        ? call.recorded()
        : RealMatrices.update(call.plain(), x -> Solves.inverse(a, x, JAVA));
  }

  private static void copyReals(Object holder, Object replica) {
    Members.set(replica, COLUMNS, RealMatrices.realRows(Members.get(holder, COLUMNS)));
    Members.set(replica, DIAGONAL, Values.real(Members.<double[]>get(holder, DIAGONAL)));
    Members.set(replica, "threshold", Values.real(Members.<Double>get(holder, "threshold")));
  }

  private static void warnOfTiedSigns(Object holder) {
    double[][] columns = Members.get(holder, COLUMNS);
    double[] diagonal = Members.get(holder, DIAGONAL);
    for (int k = 0; k < diagonal.length; k++) {
      Reflections.warnOfTiedSign(
          -Values.real(columns[k][k]) / Values.real(diagonal[k]), diagonal[k]);
    }
  }

  private static Reflections reflectionsOf(Object holder) {
    Dense columns = RealMatrices.ofRows(Members.get(holder, COLUMNS));
    double[] diagonal = Members.get(holder, DIAGONAL);
    double[] scales = new double[diagonal.length];
    for (int k = 0; k < scales.length; k++) {
      double head = columns.get(k, k);
      if (Values.real(diagonal[k]) != 0) {
        scales[k] = -head / diagonal[k];
        for (int i = k + 1; i < columns.columns; i++) {
          columns.set(k, i, columns.get(k, i) / head);
        }
      }
      columns.set(k, k, diagonal[k]);
    }
    return new Reflections(columns.transposed(), scales);
  }

  private static void store(Reflections handles, Object decomposition) {
    double[][] columns = Members.get(decomposition, COLUMNS);
    double[] diagonal = Members.get(decomposition, DIAGONAL);
    Dense packed = handles.packed();
    for (int k = 0; k < columns.length; k++) {
      double[] column = columns[k];
      for (int i = 0; i < Math.min(k, column.length); i++) {
        column[i] = packed.get(i, k);
      }
      if (k < diagonal.length) {
        diagonal[k] = packed.get(k, k);
        column[k] = Values.adopt(column[k], -handles.scales()[k] * diagonal[k]);
        for (int i = k + 1; i < column.length; i++) {
          column[i] = Values.adopt(column[i], packed.get(i, k) * column[k]);
        }
      }
    }
  }
}
