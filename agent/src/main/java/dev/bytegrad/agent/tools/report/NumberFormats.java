package dev.bytegrad.agent.tools.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the page shows them, the same in every locale. */
final class NumberFormats {
  private static final int DIGITS = 4;
  private static final int ALL_DIGITS = 17;

  private NumberFormats() {}

  static String of(double number) {
    return of(number, DIGITS);
  }

  /** Rounded to so many digits, but whole numbers below a million keep theirs. */
  static String of(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    int whole = exact.precision() - exact.scale();
    BigDecimal rounded =
        exact
            .round(new MathContext(whole <= 6 ? Math.max(digits, whole) : digits))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < Math.max(6, digits)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  static String signed(double number) {
    return (number > 0 ? "+" : "") + of(number);
  }

  /** Enough digits to tell the ends of a range apart. */
  static int digitsFor(MeanAndRange spread) {
    int digits = DIGITS;
    while (spread.varies()
        && digits < ALL_DIGITS
        && of(spread.low(), digits).equals(of(spread.high(), digits))) {
      digits++;
    }
    return digits;
  }

  /** Empty if the number was always the same. */
  static String range(MeanAndRange spread) {
    int digits = digitsFor(spread);
    return spread.varies() ? of(spread.low(), digits) + " to " + of(spread.high(), digits) : "";
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A length in a drawing. */
  static String length(double length) {
    return Double.toString((double) Math.round(length * 10) / 10);
  }
}
