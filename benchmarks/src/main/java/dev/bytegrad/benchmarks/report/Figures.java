package dev.bytegrad.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;

/** Numbers as the tables show them. */
public final class Figures {
  /** The cell of something that was not measured. */
  public static final String NONE = "-";

  private Figures() {}

  /** Three significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    double rounded = new BigDecimal(value).round(new MathContext(3)).doubleValue();
    double size = Math.abs(rounded);
    return String.format(
        Locale.ROOT, size >= 100 ? "%,.0f" : size >= 10 ? "%.1f" : "%.2f", rounded);
  }

  /** Every digit of a whole number. */
  public static String count(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  public static String duration(double nanos) {
    return scaled(nanos, "ns", "us", "ms", "s");
  }

  public static String bytes(double bytes) {
    return Math.abs(bytes) < 1000 ? count(bytes) + " B" : scaled(bytes, "B", "kB", "MB", "GB");
  }

  public static String percent(double fraction) {
    return count(100 * fraction) + "%";
  }

  public static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  private static String scaled(double value, String... units) {
    int unit = 0;
    double rest = value;
    while (Math.abs(rest) >= 999.5 && unit + 1 < units.length) {
      rest /= 1000;
      unit++;
    }
    return number(rest) + " " + units[unit];
  }

  /** The word that stands beside a target. */
  public static String verdict(boolean met) {
    return met ? "met" : "MISSED";
  }
}
