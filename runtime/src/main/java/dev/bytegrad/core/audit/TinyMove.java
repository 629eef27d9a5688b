package dev.bytegrad.core.audit;

import dev.bytegrad.core.ops.Op;
import org.jspecify.annotations.Nullable;

/**
 * How far each value moves if every input moves by about a millionth of its size, in a direction
 * that has nothing to do with the function. A move that is not known is NaN.
 *
 * <p>Beside each move it carries a <em>scale</em>: the largest move that went into it. A move far
 * below its scale is what is left of values that move together.
 */
public final class TinyMove {
  /** The part of its size by which an input moves, at least. */
  public static final double SIZE = 1e-6;

  /** For each place. */
  public static final int BYTES = 2 * Double.BYTES;

  /**
   * A difference that moves by less than this part of its scale has converged, with its derivative.
   * Newton's method leaves up to a tenth of this when its value has just converged.
   */
  public static final double CONVERGED = 1e-5;

  /** Below this part of its scale, a move is taken for rounding error. */
  private static final double ROUNDING = 1e-9;

  /** A second-order move counts from this part of what its scale would give. */
  private static final double CURVED = 1e-3;

  /** Up to here, an input may be a 0 with a rounding error. */
  private static final double TINY_INPUT = 1e-9;

  private static final int SPREAD = 0x9E37_79B9;

  private final double[] moves;
  private final double[] scales;
  private double @Nullable [] bends;
  private boolean isLinear = true;
  private double largestTinyInput;

  /** No move yet, for so many places. */
  public TinyMove(int places) {
    moves = new double[places];
    scales = new double[places];
  }

  /** The move of an input, of either sign. One that is 0 moves as if it were 1. */
  public static double ofInput(int input, double value) {
    double size = value == 0 ? 1 : Double.isFinite(value) ? Math.abs(value) : 0;
    return SIZE * size * scattered(input);
  }

  /** A number between 1 and 2 of either sign. Those of near keys are far apart. */
  public static double scattered(int key) {
    int spread = key * SPREAD;
    int mixed = (spread ^ (spread >>> 15)) * 0x85EB_CA6B;
    return mixed < 0 ? -scatteredSize(key) : scatteredSize(key);
  }

  /** The same without its sign. */
  public static double scatteredSize(int key) {
    return 1 + ((key * SPREAD) >>> 8) * 0x1p-24;
  }

  /** Moves an input. */
  public void start(int place, int input, double value, double sign) {
    moves[place] = sign * ofInput(input, value);
    scales[place] = moves[place];
    if (Math.abs(value) <= TINY_INPUT) {
      largestTinyInput = Math.max(largestTinyInput, Math.abs(value));
    }
  }

  /** Follows a link whose partial is not 0. */
  public void carry(int target, int source, double partial) {
    double term = partial * moves[source];
    moves[target] += term;
    // The scale is carried with its sign, since a sum of sizes would grow without bound.
    double scale = scales[target] + partial * scales[source];
    double least = Math.abs(term) * scatteredSize(target);
    scales[target] = Math.copySign(Math.max(Math.abs(scale), least), scale);
  }

  /** Follows a flat operation by its values. Its result has converged as far as its operands. */
  public void carry(int target, FlatOperation flat) {
    double a = beyond(ROUNDING, flat.left());
    double b = beyond(ROUNDING, flat.right());
    double move = Double.isNaN(a + b) ? Double.NaN : change(flat, a, b);
    double left = a == 0 ? 0 : Math.abs(a / scaleAt(flat.left()));
    double right = b == 0 ? 0 : Math.abs(b / scaleAt(flat.right()));
    double part = flat.op() == Op.MUL ? Math.min(left, right) : Math.max(left, right);
    isLinear &= move == 0;
    moves[target] = move;
    scales[target] =
        part == 0
            ? change(flat, Math.abs(scaleAt(flat.left())), Math.abs(scaleAt(flat.right())))
            : move / part;
  }

  /** Follows a link whose partial of 0 may hide the square of its source's move. */
  public void carrySquare(int target, int source) {
    double square = own(source) * own(source);
    if (square != 0) {
      moves[target] += square;
      scales[target] = Math.max(Math.abs(scales[target]), square);
      isLinear = false;
    }
  }

  /** Whether two places move by the same. */
  public boolean areAlike(int first, int second) {
    return Math.abs(moves[first] - moves[second]) <= CONVERGED * Math.abs(moves[first]);
  }

  /** Whether no move has reached a place, not even one that cancels. */
  public boolean isUntouched(int place) {
    return scales[place] == 0 && moves[place] == 0;
  }

  /** Takes back all that has reached a place. */
  public void forget(int place) {
    moves[place] = 0;
    scales[place] = 0;
  }

  /** Leaves the moves of consecutive places unknown. */
  public void lose(int first, int count) {
    for (int place = first; place < Math.min(first + count, moves.length); place++) {
      moves[place] = Double.NaN;
    }
  }

  /** Adds each value's move of second order, which is the same in both directions. */
  public void setBends(double[] secondOrder) {
    bends = secondOrder;
  }

  /** The move of a place. */
  public double at(int place) {
    return place < 0 ? 0 : moves[place];
  }

  /** Whether the opposite move of the inputs gives the opposite of this one. */
  boolean isLinear() {
    return isLinear;
  }

  /** The largest input that may be a 0 with a rounding error, or else 0. */
  double largestTinyInput() {
    return largestTinyInput;
  }

  /** The move of a place, or 0 if that is only what is left of terms that cancel. */
  double own(int place) {
    return beyond(CONVERGED, place);
  }

  /** The same for the gap between two values that are compared. */
  double ofGap(StepReading reading) {
    double left = at(reading.left());
    double right = at(reading.right());
    double size = Math.max(Math.abs(reading.a()), Math.abs(reading.b()));
    double floor =
        Math.max(CONVERGED * Math.max(Math.abs(left), Math.abs(right)), 4 * Math.ulp(size));
    if (size <= Closeness.TINY) {
      // Nothing has converged where the tolerance is relative to something that is 0 by
      // coincidence.
      double fastest = Math.max(Math.abs(own(reading.left())), Math.abs(own(reading.right())));
      floor = Math.max(floor, (fastest <= size ? CONVERGED : ROUNDING) * scaleOfGap(reading));
    }
    return Math.abs(left - right) <= floor ? 0 : left - right;
  }

  /** The gap's move of second order, or 0 if that is not known or is only rounding. */
  double bendOfGap(StepReading reading) {
    double[] all = bends;
    if (all == null) {
      return 0;
    }
    double left = reading.left() < 0 ? 0 : all[reading.left()];
    double right = reading.right() < 0 ? 0 : all[reading.right()];
    double moved = Math.max(Math.abs(at(reading.left())), Math.abs(at(reading.right())));
    double floor =
        Math.max(
            CURVED * SIZE * Math.max(moved, scaleOfGap(reading)),
            Math.max(CURVED * Math.abs(left), 4 * Math.ulp(reading.a())));
    return Math.abs(left - right) > floor ? left - right : 0;
  }

  private double beyond(double partOfScale, int place) {
    return Math.abs(at(place)) <= partOfScale * Math.abs(scaleAt(place)) ? 0 : at(place);
  }

  private double scaleOfGap(StepReading reading) {
    return Math.abs(scaleAt(reading.left()) - scaleAt(reading.right()));
  }

  private double scaleAt(int place) {
    return place < 0 ? 0 : scales[place];
  }

  /** Beyond the edge of its domain, or at a pole, an operation has no move. */
  private static double change(FlatOperation flat, double a, double b) {
    if (a == 0 && b == 0) {
      return 0;
    }
    Op op = flat.op();
    double change = op.value(flat.a() + a, flat.b() + b) - op.value(flat.a(), flat.b());
    return Double.isFinite(change) ? change : 0;
  }
}
