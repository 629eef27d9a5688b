package dev.bytegrad;

import dev.bytegrad.internal.sweep.interval.Enclosures;
import dev.bytegrad.internal.sweep.interval.Range;
import dev.bytegrad.internal.sweep.memory.SweepRunner;
import java.util.Arrays;

/**
 * Bounds that hold at every point of a box. It is immutable and safe to share between threads, and
 * computes the derivatives only when they are first asked for.
 *
 * <p>The bounds are rigorous for the recorded operations and constants: they are rounded outward,
 * and allow for the documented error of each {@link Math} function. They may be wider than the true
 * range, but approach it as the box shrinks. A pole in the box gives an unbounded interval. Where
 * the box may leave the domain of an operation, every interval is the whole line.
 */
public final class Enclosure {
  private final Enclosures enclosures;

  Enclosure(Enclosures enclosures) {
    this.enclosures = enclosures;
  }

  /** Bounds on the value. */
  public Interval value() {
    return interval(enclosures.value());
  }

  /**
   * Bounds on each partial derivative. They bound every difference quotient too, so they are
   * unbounded across a jump, such as one of {@code floor}.
   *
   * @throws DifferentiationException if the sweep cannot fit in memory
   */
  public Interval[] gradient() {
    Range[] gradient = enclosures.gradient();
    return SweepRunner.copy(
        () -> Arrays.stream(gradient).map(Enclosure::interval).toArray(Interval[]::new));
  }

  /**
   * Bounds on each second partial derivative, as a symmetric matrix. They are unbounded where the
   * box touches a kink of {@code abs}, {@code min} or {@code max}, since the gradient jumps there.
   *
   * @throws DifferentiationException if the matrix or its sweep cannot fit in memory
   */
  public Interval[][] hessian() {
    Range[][] lower = enclosures.lowerHessian();
    return SweepRunner.copy(() -> symmetric(lower));
  }

  private static Interval[][] symmetric(Range[][] lower) {
    Interval[][] hessian = new Interval[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = interval(lower[i][j]);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  /** Adding 0 turns -0.0 into 0.0, so that equal intervals are equal records. */
  private static Interval interval(Range range) {
    return new Interval(range.low() + 0.0, range.high() + 0.0);
  }
}
