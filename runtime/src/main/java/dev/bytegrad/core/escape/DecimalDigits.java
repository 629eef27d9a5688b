package dev.bytegrad.core.escape;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the decimal digits of a number tell of where it came from. */
public final class DecimalDigits {
  /**
   * A number has many digits if its last place is below this share of its size. Settings and
   * constants seldom do.
   */
  private static final double MANY = 1e-6;

  /** The unit of a format whose rounding is not known. It may keep no digit at all. */
  private static final double UNKNOWN = Double.MAX_VALUE;

  private static final int DEFAULT_PRECISION = 6;
  private static final int FRACTION_OF_A_SHORT_NUMBER = 20;

  /**
   * A number with a fraction. A comma is a decimal separator only if no point follows, since commas
   * also separate the numbers of a list.
   */
  private static final Pattern FRACTION =
      Pattern.compile("(?<!\\d)(\\d++)[.,](\\d++)(?!\\.\\d)(?:[eE]([-+]?\\d{1,3}))?");

  private DecimalDigits() {}

  /** The place value to which a {@code java.text} format, or a printf specifier, rounds. */
  public static double unit(Object format, double value) {
    if (format instanceof DecimalFormat decimal) {
      boolean fixed = decimal.toPattern().indexOf('E') < 0;
      return fixed ? Math.pow(10, -decimal.getMaximumFractionDigits()) : UNKNOWN;
    }
    String specifier = format instanceof NumberFormat ? "" : format.toString();
    int end = specifier.length() - 1;
    if (!specifier.startsWith("%") || !Double.isFinite(value)) {
      return UNKNOWN;
    }
    int dot = specifier.indexOf('.');
    int precision = dot < 0 ? DEFAULT_PRECISION : Integer.parseInt(specifier, dot + 1, end, 10);
    double unit = Math.pow(10, -precision);
    return switch (specifier.charAt(end)) {
      case 'f' -> unit;
      case 'e', 'E', 'g', 'G' -> 10 * unit * Math.abs(value);
      default -> UNKNOWN;
    };
  }

  /** Whether {@code text} is {@code value}, or its percentage, rounded to within a unit. */
  static boolean isRounding(double text, double value, double unit) {
    double slack = unit + 2 * Math.ulp(text);
    double size = Math.abs(text);
    return Math.abs(size - Math.abs(value)) < slack
        || Math.abs(size - 100 * Math.abs(value)) < slack;
  }

  /** Whether a number is too long, in decimal and in binary, to turn up twice by chance. */
  static boolean areMany(double value) {
    int unused = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value));
    return Double.isFinite(value)
        && 52 - unused > FRACTION_OF_A_SHORT_NUMBER
        && lastPlace(value) < MANY * Math.abs(value);
  }

  /** A decimal's approximate value. Calling its {@code doubleValue} would count as a re-entry. */
  public static double roughly(BigDecimal decimal) {
    return decimal.unscaledValue().doubleValue() * Math.pow(10, -decimal.scale());
  }

  /** A number's first twelve digits. */
  static long leading(double value) {
    double size = Math.abs(value);
    return (long) (size / Math.pow(10, Math.floor(Math.log10(size)) - 11) + 0.5);
  }

  /**
   * The approximate values of the numbers with a fraction in a text. Calling the JDK's parsers
   * would count as a re-entry.
   */
  static List<Double> fractionsIn(String text) {
    List<Double> numbers = new ArrayList<>();
    Matcher number = FRACTION.matcher(text);
    while (number.find()) {
      numbers.add(valueOf(number));
    }
    return numbers;
  }

  /** The approximate value of a match whose groups are the whole part, fraction and exponent. */
  static double valueOf(Matcher number) {
    String fraction = number.group(2) == null ? "" : number.group(2);
    double digits = 0;
    for (char digit : number.group(1).concat(fraction).toCharArray()) {
      digits = 10 * digits + (digit - '0');
    }
    int exponent = number.group(3) == null ? 0 : Integer.parseInt(number.group(3));
    return digits / Math.pow(10, fraction.length() - exponent);
  }

  /** The place value of a decimal number's last digit that is not 0. */
  static double lastPlace(double value) {
    double unit = value == 0 ? UNKNOWN : Math.pow(10, Math.floor(Math.log10(Math.abs(value))));
    while (unit > 0 && Math.abs(value - unit * Math.rint(value / unit)) > 4 * Math.ulp(value)) {
      unit /= 10;
    }
    return unit;
  }
}
