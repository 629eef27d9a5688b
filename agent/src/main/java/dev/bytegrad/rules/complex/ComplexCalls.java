package dev.bytegrad.rules.complex;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Libraries;

/** Reads the operands of a method of a library's complex numbers, and makes its result. */
final class ComplexCalls {
  private ComplexCalls() {}

  static Cartesian receiver(Call call) {
    return read(call, call.receiver());
  }

  /** The only argument, which may be a real number. */
  static Cartesian argument(Call call) {
    Object argument = call.argument(0);
    return argument instanceof Double box ? new Cartesian(box, 0) : read(call, argument);
  }

  /**
   * Runs the original, and gives its result the derivatives of a formula. That takes a new object,
   * so the caller must leave out the cases in which the library answers with a shared constant.
   */
  static Object result(Call call, Cartesian formula) {
    Fallback.unless(formula.isFinite());
    Object result = Fallback.unlessNull(call.paused());
    Cartesian value = read(call, result);
    if (!value.isFinite()) {
      return result;
    }
    return Members.make(
        call.owner(),
        Values.adopt(value.re(), formula.re()),
        Values.adopt(value.im(), formula.im()));
  }

  /** Warns if an argument lies on the real axis between two bounds, and may leave it. */
  static void warnOnCut(Call call, Cartesian z, double from, double to) {
    double re = Values.real(z.re());
    if (Values.isActive(z.im()) && Values.real(z.im()) == 0 && from < re && re < to) {
      Hazard.of(z.im()).warn(Concerns.onBranchCut(call.name()));
    }
  }

  /** A subclass may compute otherwise, and make results of its own class. */
  private static Cartesian read(Call call, Object number) {
    Fallback.unless(number.getClass() == call.owner());
    String imaginary = call.owner().getName().startsWith(Libraries.BREEZE) ? "imag" : "imaginary";
    return new Cartesian(
        Members.<Double>get(number, "real"), Members.<Double>get(number, imaginary));
  }
}
