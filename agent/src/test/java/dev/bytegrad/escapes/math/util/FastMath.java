package dev.bytegrad.escapes.math.util;

/** A program's own class, whose name ends as a library's does. */
public final class FastMath {
  public static long seen;

  private FastMath() {}

  /** The first term of the series. */
  public static double sin(double x) {
    return x;
  }

  public static double sqrtQuick(double x) {
    return x;
  }

  public static long abs(long bits) {
    seen = bits;
    return bits < 0 ? -bits : bits;
  }
}
