package dev.bytegrad.core.audit;

import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;

/** Where the outcome of a decision, or of an operation that is a step, changes. */
public enum StepKind {
  /** Where two values cross. */
  COMPARISON,
  /** At each whole number but 0. */
  CAST,
  /** At each whole number. */
  FLOOR,
  /** Half way between whole numbers. */
  NEAREST,
  /** At places that mean nothing: text, bits, hashes and exponents mostly serve logs and scales. */
  KEY,
  /** Nowhere that matters to a derivative. */
  NONE;

  public static StepKind of(Decision decision) {
    if (decision == Decision.COMPARE) {
      return COMPARISON;
    }
    if (decision == Decision.ROUND || decision == Decision.LIBRARY_ROUND) {
      return NEAREST;
    }
    return decision == Decision.TRUNCATE ? CAST : decision.steers() ? KEY : NONE;
  }

  /** An operation that reads a sign compares its last operand with 0. */
  public static StepKind of(Op op) {
    if (op.readsSign()) {
      return COMPARISON;
    }
    if (op == Op.FLOOR || op == Op.CEIL) {
      return FLOOR;
    }
    return op == Op.RINT ? NEAREST : op.isStep() && op != Op.BELOW ? KEY : NONE;
  }

  /** Whether an operation on this first operand is a decision. The sign of a 0 changes nothing. */
  public static boolean decides(Op op, double a) {
    return of(op) != NONE && !(op == Op.COPY_SIGN && a == 0);
  }

  boolean rounds() {
    return this == CAST || this == FLOOR || this == NEAREST;
  }

  /** The nearest value at which a rounding changes. */
  double boundaryNear(double value) {
    if (this == NEAREST) {
      return Math.floor(value) + 0.5;
    }
    double whole = Math.rint(value);
    return this == CAST && whole == 0 ? Math.copySign(1, value) : whole;
  }
}
