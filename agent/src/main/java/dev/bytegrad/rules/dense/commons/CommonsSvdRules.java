package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;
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
import org.jspecify.annotations.Nullable;

/** The singular value decomposition, which is compact, and the pseudo-inverse. */
final class CommonsSvdRules {
  private static final String VALUES = "singularValues";

  /** The matrices with values that are repeated or 0. */
  private static final Attachments<SvdSource> IRREGULAR = new Attachments<>();

  private record SvdSource(Dense matrix, SingularTriples real) {}

  private CommonsSvdRules() {}

  @Rule(MATH + "SingularValueDecomposition#<init>(RealMatrix)")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#<init>(RealMatrix)")
  static @Nullable Object decompose(Call call) {
    if (VectorSignRules.isGuarding()) {
      return call.ignoringTies();
    }
    Object svd = call.receiver();
    Dense a = RealMatrices.read(call.argument(0));
    Members.require(call.owner(), VALUES, "cachedU", "cachedV", "tol");
    VectorSignRules.note(call, a);
    CommonsCalls.passReals(call);
    call.plain();
    if (a.activity() == Activity.PASSIVE) {
      return null;
    }
    double[] values = Members.get(svd, VALUES);
    Object u = Members.get(svd, "cachedU");
    Object v = Members.get(svd, "cachedV");
    SingularTriples real =
        new SingularTriples(RealMatrices.read(u), values.clone(), RealMatrices.read(v));
    SingularTriples handles = real.handlesFor(a, JAVA);
    Dense.column(values).setAll(Dense.column(handles.values()));
    RealMatrices.write(u, handles.u());
    RealMatrices.write(v, handles.v());
    if (!real.isRegular()) {
      IRREGULAR.put(svd, new SvdSource(a, real), a.data);
    }
    return null;
  }

  @Rule(MATH + "SingularValueDecomposition#getSolver")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#getSolver")
  static @Nullable Object solver(Call call) {
    SvdSource source = sourceOf(call);
    double threshold = Members.get(call.receiver(), "tol");
    Object solver = Fallback.unlessNull(call.ignoringTies());
    if (source != null && source.real.dropsOnlyZeros(threshold)) {
      RealMatrices.update(
          Members.get(solver, "pseudoInverse"),
          x -> x.adopt(source.real.pseudoInverse(source.matrix, threshold, JAVA)));
    }
    return solver;
  }

  /** That is the pseudo-inverse times its transpose. */
  @Rule(MATH + "SingularValueDecomposition#getCovariance")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#getCovariance")
  static @Nullable Object covariance(Call call) {
    SvdSource source = sourceOf(call);
    double threshold = Math.nextDown(Values.real(call.<Double>argument(0)));
    Object covariance = call.ignoringTies();
    if (source == null
        || source.matrix.rows < source.matrix.columns
        || !source.real.dropsOnlyZeros(threshold)) {
      return covariance;
    }
    Dense inverse = source.real.pseudoInverse(source.matrix, threshold, JAVA);
    return RealMatrices.update(
        covariance, x -> Products.product(inverse, inverse.transposed(), x.real(), JAVA));
  }

  private static @Nullable SvdSource sourceOf(Call call) {
    Object svd = call.receiver();
    Fallback.unless(
        !Members.overrides(svd, call.owner(), "getU", "getUT", "getV", "getVT", "getRank"));
    return IRREGULAR.get(svd);
  }
}
