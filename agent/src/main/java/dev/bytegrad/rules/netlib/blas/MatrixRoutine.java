package dev.bytegrad.rules.netlib.blas;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.netlib.algebra.Bilinear;
import dev.bytegrad.rules.netlib.algebra.BlasKernels;
import dev.bytegrad.rules.netlib.algebra.FormKernels;
import dev.bytegrad.rules.netlib.algebra.MatrixForm;
import dev.bytegrad.rules.netlib.algebra.ProductUpdate;
import dev.bytegrad.rules.netlib.algebra.Substitution;
import dev.bytegrad.rules.netlib.algebra.Taken;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call of level 2 or 3. Each is a product, an update of low rank, or a triangular solve. */
final class MatrixRoutine {
  /** The reader of the arguments. */
  final RoutineCall in;

  private final Call call;

  MatrixRoutine(Call call) {
    this.call = call;
    in = new RoutineCall(call);
  }

  /** Reads a vector. Its stride must not be 0 here. */
  ArrayOperand vector(int length) {
    ArrayOperand vector = in.vector(length);
    Fallback.unless(vector.step() != 0);
    return vector;
  }

  /** Runs Y ← α A X + β Y. */
  @Nullable Object product(
      double alpha, MatrixForm form, ArrayOperand a, ArrayOperand x, double beta, ArrayOperand y) {
    Bilinear product = new Bilinear(form, false, y.band().columns());
    return update(
        y, () -> new ProductUpdate(product, alpha, a.taken(), x.taken(), beta, y.taken()));
  }

  /** Runs C ← α X Yᵀ + β C on the stored part of C. If {@code both}, it adds α Y Xᵀ too. */
  @Nullable Object outer(
      double alpha, ArrayOperand x, ArrayOperand y, boolean both, double beta, ArrayOperand c) {
    int width = x.band().columns() * (both ? 2 : 1);
    Bilinear product = new Bilinear(MatrixForm.of(c.band(), false), true, width);
    return update(
        c,
        () -> {
          Taken u = both ? x.taken().then(y.taken()) : x.taken();
          Taken v = both ? y.taken().then(x.taken()) : y.taken();
          return new ProductUpdate(product, alpha, u, v, beta, c.taken());
        });
  }

  /** Runs X ← α T X, or X ← α T⁻¹ X if the routine is a solve. */
  @Nullable Object triangular(double alpha, MatrixForm form, ArrayOperand t, ArrayOperand x) {
    if (!take(x)) {
      return call.plain();
    }
    in.runOnReals();
    int width = x.band().columns();
    Bilinear product = new Bilinear(form, false, width);
    x.write(
        call.name().charAt(3) == 's'
            ? new Substitution(form, alpha, t.taken(), x.taken(), width)
                .attachTo(x.read(), kernels())
            : new ProductUpdate(product, alpha, t.taken(), x.taken(), 0, Taken.NONE)
                .attachTo(x.read(), kernels()));
    return null;
  }

  private @Nullable Object update(ArrayOperand result, Supplier<ProductUpdate> mathematics) {
    if (!take(result)) {
      return call.plain();
    }
    ProductUpdate update = mathematics.get();
    if (in.implementation().takesHandles() && isOrdinaryGraph(update)) {
      return call.recorded();
    }
    in.runOnReals();
    result.write(update.attachTo(result.read(), kernels()));
    return null;
  }

  /** Notes the operands, unless all are passive. */
  private boolean take(ArrayOperand result) {
    if (in.isPassive()) {
      return false;
    }
    result.written();
    in.requireSeparate();
    in.take();
    return true;
  }

  /** Whether the library's code can go into a graph, which then replays bit for bit. */
  private static boolean isOrdinaryGraph(ProductUpdate update) {
    double[] factors = {update.alpha(), update.beta()};
    double[] u = update.u().ifActive();
    double[] v = update.v().ifActive();
    return Activity.of(factors, u, v, update.c().ifActive()) == Activity.GRAPH
        && !hasActive(factors, 0)
        && !hasActive(factors, 1)
        && !hasActive(u, 0)
        && !hasActive(v, 0);
  }

  private static boolean hasActive(double[] values, double special) {
    for (double value : values) {
      if (Values.isActive(value) && Values.real(value) == special) {
        return true;
      }
    }
    return false;
  }

  private FormKernels kernels() {
    return new BlasKernels(call.receiver());
  }
}
