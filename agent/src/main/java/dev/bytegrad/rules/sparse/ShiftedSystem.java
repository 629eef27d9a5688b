package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.implicit.Roots;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Values;

/** The equations {@code (A - shift) x = b} that an iterative solver was given. */
@SuppressWarnings("ArrayRecordComponent")
record ShiftedSystem(SquareOperator operator, double shift, double[] b) {
  /** Beyond this relative residual, an answer is too far from the exact one to stand for it. */
  private static final double FAR = 1e-3;

  /** The solver's real answer, with the derivatives of the exact solution. */
  double[] differentiate(double[] answer) {
    double[] handles = {
      CommonsVectors.anyHandle(operator.coefficients()), CommonsVectors.anyHandle(b), shift
    };
    if (Activity.of(handles) == Activity.GRAPH) {
      return Roots.of(handles, this::residual, answer);
    }
    double[] residual = residual(answer);
    Hazard hazard = Hazard.of(handles);
    boolean isFar = isFar(Values.real(residual));
    TransposedMatrix[] made = new TransposedMatrix[1];
    Blocks.runPlain(() -> made[0] = operator.transposed(Values.real(shift)));
    TransposedSystem system = new TransposedSystem(made[0], hazard);
    return Blocks.record(
        new double[][] {residual},
        answer,
        made[0].keptDoubles(),
        (operands, adjoints) -> {
          if (isFar) {
            hazard.warn(Concerns.NOT_A_SOLUTION);
          }
          operands[0] = system.solve(adjoints);
        });
  }

  private double[] residual(double[] x) {
    double[] product = operator.times(x);
    double[] residual = new double[b.length];
    for (int i = 0; i < b.length; i++) {
      residual[i] = b[i] + shift * x[i] - product[i];
    }
    return residual;
  }

  private boolean isFar(double[] residual) {
    return !(KrylovMethods.norm(residual) <= FAR * KrylovMethods.norm(Values.real(b)));
  }
}
