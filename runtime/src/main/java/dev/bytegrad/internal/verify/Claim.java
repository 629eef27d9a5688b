package dev.bytegrad.internal.verify;

/** What a recording says of a point. */
public record Claim(double[] x, double value, double[] gradient) {
  int inputs() {
    return x.length;
  }
}
