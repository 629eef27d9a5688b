package dev.bytegrad.core.escape;

/** What a double can turn into, and come back from. */
public enum Representation {
  /** Digits. */
  TEXT("text"),
  /** Bits in an integer, or bytes. */
  BITS("bits or bytes"),
  /** A float. */
  FLOAT("a float"),
  /** A BigDecimal. */
  DECIMAL("a BigDecimal"),
  /** No exit: text that is parsed into a BigDecimal. */
  DECIMAL_TEXT("text"),
  /** No exit: a long whole number, which may be the mantissa or the digits of a value. */
  INTEGER("an integer"),
  /** No exit: what native or excluded code answers, which may have read any form. */
  FOREIGN("a result");

  final String noun;
  final int bit = 1 << ordinal();

  Representation(String noun) {
    this.noun = noun;
  }

  public boolean isText() {
    return this == TEXT || this == DECIMAL_TEXT;
  }

  /** The bits of the forms that a value which left in this one could come back from. */
  int entries() {
    return this == FLOAT ? -1 : ~FLOAT.bit;
  }

  /** Whether any number made from {@code entry} could have been computed from this form. */
  boolean canBecome(Representation entry) {
    return switch (this) {
      case BITS -> entry == BITS || entry == FOREIGN;
      case FLOAT -> entry != INTEGER;
      case DECIMAL -> entry != BITS && entry != FLOAT && entry != INTEGER;
      default -> false;
    };
  }
}
