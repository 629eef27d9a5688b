package dev.bytegrad;

import dev.bytegrad.internal.verify.Diagnosis;

/** What {@link Derivatives#verify} found of a recorded derivative, and so what it returns. */
public enum Verdict {
  /** The recorded derivative is the function's, and is returned as it is. */
  CONFIRMED,

  /** It was wrong at x alone. The limit of the derivatives around x is returned. */
  REPAIRED,

  /** It is wrong around x too, or was refused. Differences of values are returned. */
  ESTIMATED,

  /** The function has a kink or a jump at x. The recorded derivative is returned. */
  NOT_SMOOTH;

  static Verdict of(Diagnosis diagnosis) {
    return switch (diagnosis) {
      case RIGHT -> CONFIRMED;
      case WRONG_AT_THE_POINT -> REPAIRED;
      case WRONG_ALL_AROUND, UNRECORDED -> ESTIMATED;
      case KINK, JUMP, ISOLATED -> NOT_SMOOTH;
    };
  }
}
