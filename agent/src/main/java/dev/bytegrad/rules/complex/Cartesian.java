package dev.bytegrad.rules.complex;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * A complex number, with formulas that have no special case. On a cut, each function continues the
 * side that the sign of the zero shows.
 */
record Cartesian(double re, double im) {
  static final Cartesian ONE = new Cartesian(1, 0);

  boolean isActive() {
    return Values.isActive(re) || Values.isActive(im);
  }

  boolean isFinite() {
    return Double.isFinite(Values.real(re)) && Double.isFinite(Values.real(im));
  }

  boolean isZero() {
    return Values.real(re) == 0 && Values.real(im) == 0;
  }

  boolean isOnAxis() {
    return Values.real(re) == 0 || Values.real(im) == 0;
  }

  boolean isOnDiagonal() {
    return Math.abs(Values.real(re)) == Math.abs(Values.real(im));
  }

  Cartesian plus(double x) {
    return new Cartesian(re + x, im);
  }

  Cartesian negated() {
    return new Cartesian(-re, -im);
  }

  Cartesian timesI() {
    return new Cartesian(-im, re);
  }

  Cartesian overI() {
    return new Cartesian(im, -re);
  }

  Cartesian real() {
    return new Cartesian(Values.real(re), Values.real(im));
  }

  Cartesian times(double x) {
    return new Cartesian(re * x, im * x);
  }

  Cartesian times(Cartesian z) {
    return new Cartesian(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  /** Dividing twice by the size cannot overflow, as its square may. */
  Cartesian over(Cartesian z) {
    double size = z.abs();
    Cartesian turned = times(new Cartesian(z.re / size, -z.im / size));
    return new Cartesian(turned.re / size, turned.im / size);
  }

  double abs() {
    return Math.hypot(re, im);
  }

  Cartesian exp() {
    return polar(Math.exp(re), im);
  }

  Cartesian log() {
    return new Cartesian(Math.log(abs()), Math.atan2(im, re));
  }

  /** As Commons Numbers defines it, with the whole angle. */
  Cartesian log10() {
    return new Cartesian(Math.log10(abs()), Math.atan2(im, re));
  }

  Cartesian sqrt() {
    return polar(Math.sqrt(abs()), 0.5 * Math.atan2(im, re));
  }

  Cartesian sinh() {
    return new Cartesian(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
  }

  Cartesian cosh() {
    return new Cartesian(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
  }

  Cartesian tanh() {
    double tanh = Math.tanh(re);
    double sech = 1 / Math.cosh(re);
    double sin = Math.sin(im);
    double cos = Math.cos(im);
    double divisor = cos * cos + tanh * sin * tanh * sin;
    return new Cartesian(tanh / divisor, sin * cos * sech * sech / divisor);
  }

  /** This and the next two are Kahan's formulas. */
  Cartesian asin() {
    Cartesian below = negated().plus(1).sqrt();
    Cartesian above = plus(1).sqrt();
    return new Cartesian(
        Math.atan2(re, below.times(above).re), asinh(below.re * above.im - below.im * above.re));
  }

  Cartesian acos() {
    Cartesian below = negated().plus(1).sqrt();
    Cartesian above = plus(1).sqrt();
    return new Cartesian(
        2 * Math.atan2(below.re, above.re), asinh(above.re * below.im - above.im * below.re));
  }

  Cartesian acosh() {
    Cartesian below = plus(-1).sqrt();
    Cartesian above = plus(1).sqrt();
    return new Cartesian(
        asinh(below.re * above.re + below.im * above.im), 2 * Math.atan2(below.im, above.re));
  }

  Cartesian atanh() {
    Cartesian above = plus(1).log();
    Cartesian below = negated().plus(1).log();
    return new Cartesian(0.5 * (above.re - below.re), 0.5 * (above.im - below.im));
  }

  private static Cartesian polar(double size, double angle) {
    return new Cartesian(size * Math.cos(angle), size * Math.sin(angle));
  }

  private static double asinh(double x) {
    return Values.apply(Op.ASINH, x, 0);
  }
}
