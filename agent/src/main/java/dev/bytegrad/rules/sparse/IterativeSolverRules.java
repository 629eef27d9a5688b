package dev.bytegrad.rules.sparse;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.inputs.RealCopy;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Scopes;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The iterative solvers of Commons Math 3 and Hipparchus. Their answer gets the derivatives of the
 * exact solution, in which the guess and the preconditioner have no part.
 */
public final class IterativeSolverRules {
  static final String COMMONS = "org.apache.commons.math3.linear.";
  static final String HIPPARCHUS = "org.hipparchus.linear.";

  private static final String SOLVE =
      "#solveInPlace(RealLinearOperator,RealLinearOperator,RealVector,RealVector";

  /** Those of the solver that is running on a thread, but not while it is in one of them. */
  private static final ThreadLocal<@Nullable OperatorCalls> CURRENT = new ThreadLocal<>();

  private IterativeSolverRules() {}

  /** Every other way to solve leads here. */
  @Rule(COMMONS + "ConjugateGradient" + SOLVE + ")")
  @Rule(HIPPARCHUS + "ConjugateGradient" + SOLVE + ")")
  @Rule(COMMONS + "SymmLQ" + SOLVE + ",boolean,double)")
  @Rule(HIPPARCHUS + "SymmLQ" + SOLVE + ",boolean,double)")
  public static @Nullable Object solve(Call call) {
    Object x = call.argument(3);
    Members.invoke(
        call.owner(), "checkParameters", call.argument(0), call.optional(1), call.argument(2), x);
    double[] b = CommonsVectors.entries(call.argument(2)).clone();
    double shift = call.count() > 4 ? call.<Double>argument(5) : 0;
    OperatorCalls calls =
        new OperatorCalls(
            call, b.length, CommonsVectors.anyHandle(CommonsVectors.anyHandle(b), shift));
    Object result = iterate(call, calls, x);
    calls.meet(CommonsVectors.makeReal(x));
    SquareOperator operator = Values.isActive(calls.handle()) ? calls.operator() : null;
    if (operator != null) {
      ShiftedSystem system = new ShiftedSystem(operator, shift, b);
      CommonsVectors.overwrite(x, system.differentiate(CommonsVectors.entries(x).clone()));
    }
    return result;
  }

  /** Sees a solver's calls of its operators. */
  @Rule(COMMONS + "RealLinearOperator+#operate(RealVector)")
  @Rule(HIPPARCHUS + "RealLinearOperator+#operate(RealVector)")
  public static @Nullable Object operate(Call call) {
    OperatorCalls calls = CURRENT.get();
    return calls == null ? call.recorded() : with(null, () -> calls.answer(call));
  }

  /** Runs the solver on real values. */
  private static @Nullable Object iterate(Call call, OperatorCalls calls, Object x) {
    double guess = CommonsVectors.makeReal(x);
    call.setArgument(2, new RealCopy(call.<Object>argument(2)).of(call.argument(2)));
    if (call.count() > 4) {
      call.setArgument(5, Values.real(call.<Double>argument(5)));
    }
    try {
      // A handle may still reach the solver, but what it decides has no part in the derivative.
      return with(calls, () -> Scopes.<@Nullable Object>within(Scopes.newTrial(), call::recorded));
    } catch (RuntimeException e) {
      double[] operands = {calls.handle(), guess};
      CommonsVectors.overwrite(
          x,
          UnknownDerivatives.of(
              Values.real(CommonsVectors.entries(x)), operands, Concerns.SOLVER_THREW));
      throw e;
    } finally {
      calls.finish();
    }
  }

  private static @Nullable Object with(
      @Nullable OperatorCalls calls, Supplier<@Nullable Object> code) {
    OperatorCalls before = CURRENT.get();
    CURRENT.set(calls);
    try {
      return code.get();
    } finally {
      CURRENT.set(before);
    }
  }
}
