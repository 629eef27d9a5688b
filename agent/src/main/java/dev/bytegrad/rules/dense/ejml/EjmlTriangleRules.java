package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;
import org.jspecify.annotations.Nullable;

/** The solves with triangles in bare arrays that do more than a vector's work. */
final class EjmlTriangleRules {
  private static final String SOLVER = ROW + "decomposition.TriangularSolver_DDRM#";

  private EjmlTriangleRules() {}

  @Rule(SOLVER + "solveL(double[],double[],int,int)")
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Object solveLower(Call call) {
    int n = call.<Integer>argument(2);
    Dense l = Dense.of(n, n, call.argument(0));
    Dense x = Dense.of(n, call.<Integer>argument(3), call.argument(1));
    if (!BlockSizes.isLarge(n, n, x.columns) || Activity.of(l.data, x.data) == Activity.GRAPH) {
      return call.recorded();
    }
    Fallback.unless(l.data != x.data);
    Dense b = x.snapshot();
    call.setArgument(0, l.real().data);
    x.setAll(b.real());
    call.plain();
    x.setAll(Solves.triangular(l, Triangle.LOWER, b, x, JAVA));
    return null;
  }

  /** The last array gets the inverse's lower triangle, and may be the only one. */
  @Rule(SOLVER + "invertLower")
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Object invertLower(Call call) {
    int n = call.<Integer>argument(call.count() - 1);
    Dense given = Dense.of(n, n, call.argument(0));
    Dense x = Dense.of(n, n, call.argument(call.count() - 2));
    if (n < BlockSizes.LEAST_ORDER || given.activity() == Activity.GRAPH) {
      return call.recorded();
    }
    Fallback.unless(x.data.length >= n * n);
    Dense l = given.snapshot();
    if (given.data == x.data) {
      Triangle.LOWER.copy(l.real(), x);
    } else {
      call.setArgument(0, l.real().data);
    }
    call.plain();
    Dense inverse = Triangle.LOWER.cutFrom(x);
    Triangle.LOWER.copy(Solves.triangular(l, Triangle.LOWER, Dense.identity(n), inverse, JAVA), x);
    return null;
  }
}
