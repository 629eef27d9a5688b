package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Determinants;
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Pivots;
import dev.bytegrad.rules.dense.math.Solves;
import org.jspecify.annotations.Nullable;

/** The LU decomposition, which gives up at a small pivot. */
final class CommonsLuRules {
  /** The matrices whose pivots do not give their determinants' derivatives. */
  private static final Attachments<Dense> NEARLY_SINGULAR = new Attachments<>();

  private CommonsLuRules() {}

  @Rule(MATH + "LUDecomposition#<init>(RealMatrix,double)")
  @Rule(HIPPARCHUS + "LUDecomposition#<init>(RealMatrix,double)")
  static @Nullable Object decompose(Call call) {
    Object decomposition = call.receiver();
    Object matrix = call.argument(0);
    Dense large = CommonsCalls.takeLarge(call);
    Members.require(call.owner(), "lu", "pivot", "singular");
    if (large == null) {
      call.ignoringTies();
    } else {
      call.plain();
    }
    double[][] lu = Members.get(decomposition, "lu");
    boolean singular = Members.get(decomposition, "singular");
    if (large != null && !singular) {
      int[] order = Members.get(decomposition, "pivot");
      Factors.lu(large, order, RealMatrices.ofRows(lu), JAVA).storeRows(lu);
    }
    if (singular || !Pivots.giveDeterminant(lu.length, k -> lu[k][k])) {
      Dense a = large == null ? RealMatrices.read(matrix) : large;
      NEARLY_SINGULAR.put(decomposition, a, a.data);
    }
    return null;
  }

  @Rule(MATH + "LUDecomposition#getDeterminant")
  @Rule(HIPPARCHUS + "LUDecomposition#getDeterminant")
  static @Nullable Object determinant(Call call) {
    Dense a = NEARLY_SINGULAR.get(call.receiver());
    return a == null
        ? call.recorded()
        : (Object) Determinants.determinant(a, (Double) Fallback.unlessNull(call.paused()), JAVA);
  }

  @Rule(MATH + "LUDecomposition#getL")
  @Rule(HIPPARCHUS + "LUDecomposition#getL")
  @Rule(MATH + "LUDecomposition#getU")
  @Rule(HIPPARCHUS + "LUDecomposition#getU")
  static @Nullable Object factor(Call call) {
    Object decomposition = call.receiver();
    boolean isNew = Members.optional(decomposition, "cached" + call.name().substring(3)) == null;
    if (isNew && !Members.<Boolean>get(decomposition, "singular")) {
      Pivots.warnOfTies(RealMatrices.ofRows(Members.get(decomposition, "lu")));
    }
    return call.recorded();
  }

  @Rule(MATH + "LUDecomposition$Solver#solve")
  @Rule(HIPPARCHUS + "LUDecomposition$Solver#solve")
  static @Nullable Object solve(Call call) {
    Object holder = RealMatrices.holderOf(call.receiver());
    double[][] lu = Members.get(holder, "lu");
    return CommonsCalls.solve(
        call,
        lu,
        replica -> {
          Members.set(replica, "lu", RealMatrices.realRows(lu));
          Members.set(replica, "pivot", Members.get(holder, "pivot"));
          Members.set(replica, "singular", Members.get(holder, "singular"));
        },
        (b, x) -> Solves.byLu(RealMatrices.ofRows(lu), Members.get(holder, "pivot"), b, x, JAVA));
  }
}
