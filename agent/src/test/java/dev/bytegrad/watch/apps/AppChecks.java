package dev.bytegrad.watch.apps;

/** A callee that is not watched. */
final class AppChecks {
  private AppChecks() {}

  static double positive(double value) {
    if (value <= 0) {
      throw new IllegalArgumentException("not positive: " + value);
    }
    return value;
  }
}
