package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Products;
import dev.bytegrad.rules.dense.math.SingularTriples;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The singular value decomposition, which keeps Uᵀ and Vᵀ, and the pseudo-inverse. */
final class EjmlSvdRules {
  private static final String VALUES = "singularValues";
  private static final String LEFT = "Ut";
  private static final String RIGHT = "Vt";

  /** The latest real decompositions that have values which are repeated or 0. */
  private static final Attachments<SingularTriples> IRREGULAR = new Attachments<>();

  private EjmlSvdRules() {}

  @Rule(ROW + "decomposition.svd.SvdImplicitQrDecompose_DDRM#decompose(DMatrixRMaj)")
  static @Nullable Object decompose(Call call) {
    Object svd = DMatrices.requireOwn(call.receiver());
    Object matrix = call.argument(0);
    IRREGULAR.remove(svd);
    Members.require(svd, VALUES, LEFT, RIGHT);
    Dense a = DMatrices.read(matrix);
    if (a.activity() == Activity.PASSIVE) {
      return call.plain();
    }
    boolean hasLeft = Members.get(svd, "prefComputeU");
    boolean hasRight = Members.get(svd, "prefComputeV");
    Object second =
        hasLeft && hasRight ? null : Members.make(call.owner(), true, true, true, false);
    if (second != null) {
      EjmlSpectra.decomposeAgain(second, DMatrices.real(matrix));
    }
    if (!EjmlSpectra.run(call, a, () -> call.setArgument(0, DMatrices.real(matrix)))) {
      return false;
    }
    double[] values = EjmlSpectra.realValues(svd, VALUES, Math.min(a.rows, a.columns));
    Dense left = hasLeft ? realRows(svd, LEFT) : null;
    Dense right = hasRight ? realRows(svd, RIGHT) : null;
    SingularTriples real = completed(values, left, right, second);
    SingularTriples handles = real.handlesFor(a, JAVA);
    EjmlSpectra.store(handles.values(), svd, VALUES);
    if (hasLeft) {
      DMatrices.write(Members.get(svd, LEFT), handles.u().transposed());
    }
    if (hasRight) {
      DMatrices.write(Members.get(svd, RIGHT), handles.v().transposed());
    }
    if (!real.isRegular()) {
      IRREGULAR.put(svd, real, a.data);
    }
    return true;
  }

  /** The handles of repeated values warn by themselves, if the order of those values matters. */
  @Rule(ROW + "SingularOps_DDRM#descendingOrder")
  @Rule(ROW + "SingularOps_DDRM#singularThreshold(double[],int,double)")
  static @Nullable Object compareValues(Call call) {
    return call.ignoringTies();
  }

  @Rule(ROW + "linsol.svd.SolvePseudoInverseSvd_DDRM#setA(DMatrixRMaj)")
  static @Nullable Object pseudoInverse(Call call) {
    Object solver = call.receiver();
    Dense a = DMatrices.read(call.argument(0));
    Object svd = Members.get(solver, "svd");
    Object inverse = Members.get(solver, "pinv");
    double share = Values.real(Members.<Double>get(solver, "threshold"));
    Object result = call.ignoringTies();
    SingularTriples real = IRREGULAR.get(svd);
    if (real != null) {
      double largest = Arrays.stream(real.values()).max().orElse(0);
      double threshold = Math.max(0, Math.nextDown(share * Math.max(a.rows, a.columns) * largest));
      if (real.dropsOnlyZeros(threshold)) {
        DMatrices.update(inverse, x -> x.adopt(real.pseudoInverse(a, threshold, JAVA)));
      }
    }
    return result;
  }

  /** Takes the vectors that the program did not ask for from a second decomposition. */
  private static SingularTriples completed(
      double[] values, @Nullable Dense left, @Nullable Dense right, @Nullable Object second) {
    if (left != null && right != null) {
      return new SingularTriples(left.transposed(), values, right.transposed());
    }
    Object other = Fallback.unlessNull(second);
    int[] order = EjmlSpectra.match(values, EjmlSpectra.realValues(other, VALUES, values.length));
    Dense otherLeft = realRows(other, LEFT).rowsIn(order);
    Dense otherRight = realRows(other, RIGHT).rowsIn(order);
    return new SingularTriples(
        (left != null ? left : partners(right, otherRight, otherLeft)).transposed(),
        values,
        (right != null ? right : partners(left, otherLeft, otherRight)).transposed());
  }

  /** Turns a second decomposition's vectors as those of its other side turn into the first's. */
  private static Dense partners(@Nullable Dense own, Dense others, Dense theirPartners) {
    if (own == null) {
      return theirPartners;
    }
    Dense thin = own.part(0, 0, others.rows, own.columns);
    return Products.product(Products.product(thin, others.transposed(), JAVA), theirPartners, JAVA);
  }

  private static Dense realRows(Object svd, String field) {
    return DMatrices.view(Members.get(svd, field)).real();
  }
}
