package dev.bytegrad.internal.sweep.series;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A power series whose terms are computed in order as they are asked for, so that a term may depend
 * on the earlier ones of any series, itself included. Terms beyond its length are 0.
 */
final class PowerSeries {
  private final double[] terms;
  private int known;
  private @Nullable IntToDoubleFunction recurrence;

  /** A polynomial. */
  PowerSeries(double... terms) {
    this.terms = terms;
    known = terms.length;
  }

  /** A series that begins with a value, and has yet to be told how it {@link #continues}. */
  static PowerSeries from(double value, int length) {
    PowerSeries series = new PowerSeries(new double[length]);
    series.terms[0] = value;
    series.known = 1;
    return series;
  }

  /** What a series of so many terms takes. */
  static long bytes(int length) {
    return 2L * SweepMemory.HEADER_BYTES + (long) Double.BYTES * length;
  }

  PowerSeries continues(IntToDoubleFunction term) {
    recurrence = term;
    return this;
  }

  int length() {
    return terms.length;
  }

  boolean isConstant() {
    return terms.length == 1;
  }

  double value() {
    return terms[0];
  }

  double term(int k) {
    return k < terms.length ? upTo(k)[k] : 0;
  }

  /** The terms, of which those up to {@code k} are then known. */
  double[] upTo(int k) {
    for (; recurrence != null && known <= k && known < terms.length; known++) {
      terms[known] = recurrence.applyAsDouble(known);
    }
    return terms;
  }

  /** Computes all terms, and lets go of the series that they came from. */
  PowerSeries completed() {
    upTo(terms.length);
    recurrence = null;
    return this;
  }
}
