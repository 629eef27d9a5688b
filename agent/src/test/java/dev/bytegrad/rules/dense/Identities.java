package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.diagonal;
import static dev.bytegrad.rules.dense.Arrays2D.generic;
import static dev.bytegrad.rules.dense.Arrays2D.identity;
import static dev.bytegrad.rules.dense.Arrays2D.minus;
import static dev.bytegrad.rules.dense.Arrays2D.positive;
import static dev.bytegrad.rules.dense.Arrays2D.symmetric;
import static dev.bytegrad.rules.dense.Arrays2D.times;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;
import static dev.bytegrad.rules.dense.Arrays2D.turned;
import static dev.bytegrad.rules.dense.Arrays2D.weighted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.rules.Expectation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Moves a matrix in two directions, and holds a residual that an identity makes 0 to derivatives of
 * 0. The identities that define a decomposition or a solution fix its derivatives.
 */
final class Identities {
  private static final int LARGEST_IN_GRAPHS = 50;

  private final double[][] start;
  private final boolean isSymmetric;

  private Identities(double[][] start, boolean isSymmetric) {
    this.start = start;
    this.isSymmetric = isSymmetric;
  }

  static Identities around(double[][] start) {
    return new Identities(start, false);
  }

  /** Each entry still gets a handle of its own. */
  static Identities aroundSymmetric(double[][] start) {
    return new Identities(start, true);
  }

  double[][] at(double[] x) {
    double[][] first = direction(11);
    double[][] second = direction(12);
    return Arrays2D.filled(
        start.length,
        start[0].length,
        (i, j) -> start[i][j] + x[0] * first[i][j] + x[1] * second[i][j]);
  }

  double[][] direction(int seed) {
    double[][] direction = generic(start.length, start[0].length, seed);
    return isSymmetric ? symmetric(direction) : direction;
  }

  /** Checks a small matrix in every way, and a large one on the tape. */
  Identities hold(ToDoubleFunction<double[][]> residual) {
    Expectation expectation = Expectation.of(shifted(residual), 0, 0).tolerance(1e-8);
    if (start.length * start[0].length > LARGEST_IN_GRAPHS) {
      expectation.hasTapeGradient(1, 2);
    } else {
      expectation.hasGradient(1, 2).hasHessian(0, 1, 1, 0);
    }
    return this;
  }

  Identities holdInReplay(double step, ToDoubleFunction<double[][]> residual) {
    Expectation.of(shifted(residual), step, step)
        .tolerance(1e-8)
        .replaysFrom(new double[2], 1 + step, 2 + step);
    return this;
  }

  /** Checks that there is a warning with these words, on the tape and in a graph. */
  void warn(String words, ToDoubleFunction<double[][]> function) {
    List<RecordedWarning> warnings = new ArrayList<>();
    Engine.valueAndGradient(shifted(function), new double[2], new double[2], warnings::addAll);
    assertThat(warnings).anyMatch(warning -> warning.message().contains(words));
    assertThat(Derivatives.record(shifted(function), 0, 0).warnings())
        .anyMatch(warning -> warning.message().contains(words));
  }

  ToDoubleFunction<double[]> shifted(ToDoubleFunction<double[][]> residual) {
    return x -> residual.applyAsDouble(at(x)) + 1 + x[0] + 2 * x[1] + x[0] * x[1];
  }

  /** The residual of the normal equations, with a right-hand side that moves too. */
  static double ofSolve(double[][] a, int columns, BinaryOperator<double[][]> solver) {
    double[][] b = times(a, generic(a[0].length, columns, 2));
    double[][] offsets = generic(a.length, columns, 4);
    double[][] given = Arrays2D.filled(a.length, columns, (i, j) -> b[i][j] * offsets[i][j]);
    double[][] residual = minus(times(a, solver.apply(a, given)), given);
    return weighted(a.length == a[0].length ? residual : times(transpose(a), residual));
  }

  static double ofInverse(double[][] a, double[][] inverse) {
    return weighted(minus(times(a, inverse), identity(a.length)));
  }

  /** The conditions of Moore and Penrose. */
  static double ofPseudoInverse(double[][] a, double[][] x) {
    double[][] left = times(a, x);
    double[][] right = times(x, a);
    return weighted(
        minus(times(left, a), a),
        minus(times(right, x), x),
        minus(left, transpose(left)),
        minus(right, transpose(right)));
  }

  static double[][] defectOf(double[][] q) {
    return minus(times(transpose(q), q), identity(q[0].length));
  }

  /** The residual of {@code a = u·middle·vᵀ} with orthonormal columns. */
  static double ofTurning(double[][] a, double[][] u, double[][] middle, double[][] v) {
    return weighted(minus(times(u, middle, transpose(v)), a), defectOf(u), defectOf(v));
  }

  static double ofQr(double[][] a, double[][] q, double[][] r) {
    return weighted(minus(times(q, r), a), defectOf(q));
  }

  /** The residual of {@code q} as the orthonormal factor in a polar decomposition. */
  static double ofPolar(double[][] a, double[][] q) {
    double[][] stretch = times(transpose(q), a);
    return weighted(defectOf(q), minus(stretch, transpose(stretch)), minus(times(q, stretch), a));
  }

  /** By expansion along the first row. */
  static double determinant(double[][] a) {
    if (a.length == 1) {
      return a[0][0];
    }
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      int out = k;
      double[][] minor =
          Arrays2D.filled(a.length - 1, a.length - 1, (i, j) -> a[i + 1][j < out ? j : j + 1]);
      sum += (k % 2 == 0 ? 1 : -1) * a[0][k] * determinant(minor);
    }
    return sum;
  }

  /** Square matrices full of ties and zeros, and some without. None is singular. */
  static List<double[][]> regularMatrices() {
    return List.of(
        new double[][] {{3}},
        new double[][] {{2, 1}, {2, 5}},
        new double[][] {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}},
        new double[][] {{1, 1, 1}, {-1, 1, 0}, {1, 0, -1}},
        identity(3),
        identity(6),
        generic(4, 4, 1),
        identity(20),
        generic(70, 70, 1));
  }

  /** With ranks one, two and three short of full. */
  static List<double[][]> singularMatrices() {
    return List.of(
        new double[][] {{0}},
        new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}},
        new double[][] {{0, 1, 0}, {0, 0, 1}, {0, 0, 0}},
        new double[][] {{0.1, 0.2, 1}, {0.3, 0.6000000000000001, 5}, {0.7, 1.4, 2}},
        new double[][] {{1, 2, 3}, {2, 4, 6}, {3, 6, 9}},
        new double[2][2],
        new double[3][3]);
  }

  static List<double[][]> positiveMatrices() {
    return List.of(diagonal(4), identity(3), positive(4), identity(20), positive(70));
  }

  /** Positive matrices with repeated eigenvalues. */
  static List<double[][]> repeatedMatrices() {
    double[] many = new double[20];
    Arrays.setAll(many, i -> 1 + i % 4);
    return List.of(
        identity(2), diagonal(2, 5, 2), turned(2, 2, 3), turned(1, 4, 1, 4), turned(many));
  }

  /** Symmetric matrices whose eigenvalues differ, also in size. */
  static List<double[][]> distinctMatrices() {
    return List.of(
        diagonal(2),
        diagonal(1, 3, 2),
        new double[][] {{2, 1, 0}, {1, 2, 1}, {0, 1, 2}},
        turned(-1, 2, 3, 5),
        positive(66));
  }

  /** Of any shape, with singular values that differ. */
  static List<double[][]> oblongMatrices() {
    return List.of(
        new double[][] {{2, 0}, {0, -1}, {0, 0}},
        generic(3, 3, 1),
        generic(4, 2, 1),
        generic(2, 3, 1),
        generic(3, 1, 1),
        generic(70, 60, 1),
        generic(20, 30, 1));
  }
}
