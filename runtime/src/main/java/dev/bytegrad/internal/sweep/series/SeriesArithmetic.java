package dev.bytegrad.internal.sweep.series;

import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.NanTokens;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The operations on power series, each in time quadratic in the order.
 *
 * <p>Only sums, products and quotients have recurrences here. Any other {@code y = op(a, b)} solves
 * {@code y' = left a' + right b'}, with the partials that the table of operations gives in this
 * same arithmetic. Each term of {@code y} needs only earlier terms of the partials, and the
 * functions that those call soon repeat, as the sine and cosine do.
 */
final class SeriesArithmetic extends Arithmetic {
  /** Whole powers up to this are products, which hold at and near a base of 0. */
  private static final int MOST_FACTORS = 1024;

  private record SeriesCall(Op op, long a, long b) {}

  /** The series of a differential equation, and how many terms it lags behind the result. */
  private record LaggingSeries(PowerSeries series, int lag) {}

  private final ChainRule rule;
  private final Arithmetic scalars;
  private final int fullLength;
  private final SweepMemory memory;
  private final NanTokens<PowerSeries> tokens = new NanTokens<>();
  private final Map<SeriesCall, Long> calls = new HashMap<>();
  private final List<LaggingSeries> solutions = new ArrayList<>();

  /** The term of the result that is being computed. */
  private int term;

  /** For series up to an order, whose terms belong to the rule's arithmetic. */
  SeriesArithmetic(ChainRule rule, int order, SweepMemory memory) {
    this.memory = memory;
    this.rule = rule;
    scalars = rule.arithmetic();
    fullLength = order + 1;
  }

  /** All terms of an operation, whose value is known. */
  PowerSeries evaluate(Op op, PowerSeries a, PowerSeries b, double value) {
    memory.giveBack(solutions.size() * PowerSeries.bytes(fullLength));
    tokens.clear();
    calls.clear();
    solutions.clear();
    term = 0;
    PowerSeries result = series(define(op, tokens.of(a), tokens.of(b), value));
    advanceSolutions();
    return result.completed();
  }

  /**
   * Computes the solutions a term at a time, the newest first. Each then finds the terms that it
   * needs already known, where asking for them would recurse as deep as the order.
   */
  private void advanceSolutions() {
    for (term = 1; term < fullLength; term++) {
      for (int i = solutions.size() - 1; i >= 0; i--) {
        LaggingSeries solution = solutions.get(i);
        solution.series().upTo(term - solution.lag());
      }
    }
  }

  /** The series of {@code left * a + right * b}, after its value. */
  PowerSeries straight(double left, PowerSeries a, double right, PowerSeries b, double value) {
    return PowerSeries.from(value, Math.max(a.length(), b.length()))
        .continues(k -> rule.plusTimes(rule.times(left, a.term(k)), right, b.term(k)));
  }

  @Override
  public double apply(Op op, double a, double b) {
    Long known = calls.get(call(op, a, b));
    return known != null
        ? Double.longBitsToDouble(known)
        : define(op, a, b, scalars.apply(op, series(a).value(), series(b).value()));
  }

  @Override
  public double lowerPower(double a, double b, double y) {
    PowerSeries base = series(a);
    PowerSeries power = series(y);
    // A power that is 0, or too small for a double, says nothing about the one below it.
    if (Math.abs(LiveRecorders.real(power.value())) < Double.MIN_NORMAL
        && Math.abs(LiveRecorders.real(base.value())) < 1) {
      return super.lowerPower(a, b, y);
    }
    double value = scalars.lowerPower(base.value(), series(b).value(), power.value());
    return tokens.of(quotient(power, base, value));
  }

  private double define(Op op, double a, double b, double value) {
    PowerSeries u = series(a);
    PowerSeries v = series(b);
    PowerSeries direct = direct(op, u, v, value);
    if (direct != null) {
      return tokens.of(direct);
    }
    // One operation can have as many solutions as the order.
    memory.take(PowerSeries.bytes(fullLength));
    PowerSeries result = PowerSeries.from(value, fullLength);
    double y = tokens.of(result);
    calls.put(call(op, a, b), Double.doubleToRawLongBits(y));
    solutions.add(new LaggingSeries(result, term));
    PowerSeries[] partials = new PowerSeries[2];
    result.continues(
        k -> {
          // The partials are made only when needed: that of a power is another power, without end.
          if (k == 1) {
            partials[0] = series(u.isConstant() ? 0 : op.left(this, a, b, y));
            partials[1] = series(v.isConstant() ? 0 : op.right(this, a, b, y));
          }
          return scalars.div(addRates(addRates(0, u, partials[0], k), v, partials[1], k), k);
        });
    return y;
  }

  /** The series of an operation that needs no differential equation, or null. */
  private @Nullable PowerSeries direct(Op op, PowerSeries a, PowerSeries b, double value) {
    if (op.isStep() || (a.isConstant() && b.isConstant())) {
      return new PowerSeries(value);
    }
    if (op.shape().isStraight()) {
      double left = a.isConstant() ? 0 : op.left(scalars, a.value(), b.value(), value);
      double right = b.isConstant() ? 0 : op.right(scalars, a.value(), b.value(), value);
      return straight(left, a, right, b, value);
    }
    if (op == Op.MUL || op == Op.PRODUCT) {
      return productOf(a, b, value);
    }
    if (op == Op.DIV || op == Op.QUOTIENT) {
      return quotient(a, b, value);
    }
    double exponent = b.value();
    if (op == Op.POW && b.isConstant() && isFactorCount(exponent)) {
      PowerSeries power = power(a, (int) exponent);
      return PowerSeries.from(value, power.length()).continues(power::term);
    }
    return null;
  }

  private static boolean isFactorCount(double exponent) {
    return exponent >= 0 && exponent <= MOST_FACTORS && exponent == Math.rint(exponent);
  }

  private PowerSeries power(PowerSeries base, int exponent) {
    if (exponent < 2) {
      return exponent == 0 ? new PowerSeries(1) : base;
    }
    PowerSeries a = power(base, exponent % 2 == 0 ? exponent / 2 : exponent - 1);
    PowerSeries b = exponent % 2 == 0 ? a : base;
    return productOf(a, b, rule.times(a.value(), b.value()));
  }

  private PowerSeries productOf(PowerSeries a, PowerSeries b, double value) {
    return PowerSeries.from(value, Math.min(fullLength, a.length() + b.length() - 1))
        .continues(k -> convolution(a.upTo(k), b.upTo(k), 0, k));
  }

  private PowerSeries quotient(PowerSeries a, PowerSeries b, double value) {
    PowerSeries y = PowerSeries.from(value, b.isConstant() ? a.length() : fullLength);
    return y.continues(
        k -> {
          double rest = convolution(b.upTo(k), y.upTo(k - 1), 1, k);
          return scalars.div(rule.plusTimes(a.term(k), -1, rest), b.value());
        });
  }

  /** The sum of {@code a[j] * b[k - j]}, from a first {@code j} on. */
  private double convolution(double[] a, double[] b, int first, int k) {
    double sum = 0;
    for (int j = Math.max(first, k - b.length + 1); j <= Math.min(k, a.length - 1); j++) {
      sum = rule.plusTimes(sum, a[j], b[k - j]);
    }
    return sum;
  }

  /** Adds term {@code k - 1} of {@code partial * operand'} to a sum. */
  private double addRates(double start, PowerSeries operand, PowerSeries partial, int k) {
    double[] a = operand.upTo(k);
    double[] g = partial.upTo(k - 1);
    double sum = start;
    for (int j = Math.max(1, k - g.length + 1); j <= Math.min(k, a.length - 1); j++) {
      sum = rule.plusTimes(sum, rule.times(j, a[j]), g[k - j]);
    }
    return sum;
  }

  private PowerSeries series(double token) {
    PowerSeries series = tokens.find(token);
    return series != null ? series : new PowerSeries(token);
  }

  /** Whatever stands for the unused operand of a unary operation is left out. */
  private static SeriesCall call(Op op, double a, double b) {
    long second = op.arity() == 1 ? 0 : Double.doubleToRawLongBits(b);
    return new SeriesCall(op, Double.doubleToRawLongBits(a), second);
  }
}
