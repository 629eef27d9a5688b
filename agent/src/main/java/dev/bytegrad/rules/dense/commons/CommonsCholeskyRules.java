package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Solves;
import org.jspecify.annotations.Nullable;

/** The Cholesky decomposition, which keeps Lᵀ, and the checks of symmetry. */
final class CommonsCholeskyRules {
  private static final String FACTOR = "lTData";

  private CommonsCholeskyRules() {}

  /** It compares the two triangles, and then reads the upper one. */
  @Rule(MATH + "CholeskyDecomposition#<init>(RealMatrix,double,double)")
  @Rule(HIPPARCHUS + "CholeskyDecomposition#<init>(RealMatrix,double,double)")
  static @Nullable Object decompose(Call call) {
    Members.require(call.owner(), FACTOR);
    Dense a = CommonsCalls.takeLarge(call);
    if (a == null) {
      return call.ignoringTies();
    }
    call.plain();
    double[][] factor = Members.get(call.receiver(), FACTOR);
    Factors.cholesky(a.transposed(), RealMatrices.ofRows(factor).transposed(), JAVA)
        .transposed()
        .storeRows(factor);
    return null;
  }

  @Rule(MATH + "CholeskyDecomposition$Solver#solve")
  @Rule(HIPPARCHUS + "CholeskyDecomposition$Solver#solve")
  static @Nullable Object solve(Call call) {
    double[][] factor = Members.get(RealMatrices.holderOf(call.receiver()), FACTOR);
    return CommonsCalls.solve(
        call,
        factor,
        replica -> Members.set(replica, FACTOR, RealMatrices.realRows(factor)),
        (b, x) -> Solves.byCholesky(RealMatrices.ofRows(factor).transposed(), b, x, JAVA));
  }

  /** Equal entries are what it hopes for. */
  @Rule(MATH + "MatrixUtils#isSymmetricInternal")
  @Rule(HIPPARCHUS + "MatrixUtils#isSymmetricInternal")
  static @Nullable Object isSymmetric(Call call) {
    return RealMatrices.isKnown(call.argument(0)) ? call.ignoringTies() : call.recorded();
  }
}
