package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.linear.CompressedColumns;
import dev.bytegrad.core.linear.TriangularFactors;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves with a real sparse matrix or its transpose. The agent has a library find the factors. */
public final class SparseLu {
  /** Beyond this condition number, after scaling, a solution has hardly a digit left. */
  private static final double SINGULAR = 1e14;

  private final TriangularFactors factors;
  private final double[] rowScales;
  private final double[] columnScales;

  private SparseLu(TriangularFactors factors, double[] rowScales, double[] columnScales) {
    this.factors = factors;
    this.rowScales = rowScales;
    this.columnScales = columnScales;
  }

  /** The factors of a matrix, or null if it is singular or not finite. */
  public static @Nullable SparseLu of(CompressedColumns matrix) {
    int n = matrix.size();
    double[] values = Arrays.copyOf(matrix.values(), matrix.starts()[n]);
    if (!TrialPoint.areFinite(values)) {
      return null;
    }
    CompressedColumns scaled = new CompressedColumns(n, matrix.starts(), matrix.rows(), values);
    double[] columnScales = scaleColumns(scaled);
    double[] rowScales = scaleRows(scaled);
    TriangularFactors factors = n == 1 ? ofNumber(scaled) : Gate.agent().factorise(scaled);
    return factors == null || (n > 1 && isSingular(factors))
        ? null
        : new SparseLu(factors, rowScales, columnScales);
  }

  static @Nullable SparseLu ofTransposed(CompressedRows matrix) {
    return of(
        new CompressedColumns(matrix.rows(), matrix.starts(), matrix.indices(), matrix.values()));
  }

  /** The number of entries in the factors. */
  public long entries() {
    int n = rowScales.length;
    return (long) factors.lower().starts()[n] + factors.upper().starts()[n];
  }

  /** The {@code x} with {@code A x = b}. */
  public double[] solve(double[] b) {
    int n = b.length;
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[factors.rowPlaces()[i]] = rowScales[i] * b[i];
    }
    for (int j = 0; j < n; j++) {
      substitute(factors.lower(), j, 1, y);
    }
    for (int j = n - 1; j >= 0; j--) {
      y[j] /= factors.upper().values()[factors.upper().starts()[j + 1] - 1];
      substitute(factors.upper(), j, 0, y);
    }
    double[] x = new double[n];
    for (int j = 0; j < n; j++) {
      x[j] = columnScales[j] * y[factors.columnPlaces()[j]];
    }
    return x;
  }

  /** The {@code x} with {@code Aᵀ x = b}. */
  public double[] solveTransposed(double[] b) {
    return solveTransposed(b, ChainRule.PLAIN);
  }

  /** The same in an arithmetic that may record. */
  double[] solveTransposed(double[] b, ChainRule rule) {
    int n = b.length;
    double[] y = new double[n];
    for (int j = 0; j < n; j++) {
      y[factors.columnPlaces()[j]] = rule.times(columnScales[j], b[j]);
    }
    for (int j = 0; j < n; j++) {
      double diagonal = factors.upper().values()[factors.upper().starts()[j + 1] - 1];
      y[j] = rule.times(1 / diagonal, remainder(factors.upper(), j, 0, y, rule));
    }
    for (int j = n - 1; j >= 0; j--) {
      y[j] = remainder(factors.lower(), j, 1, y, rule);
    }
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = rule.times(rowScales[i], y[factors.rowPlaces()[i]]);
    }
    return x;
  }

  /**
   * Takes a column's multiple from the other rows. {@code skip} is 1 if its diagonal comes first,
   * and 0 if last.
   */
  private static void substitute(CompressedColumns triangle, int j, int skip, double[] y) {
    for (int at = triangle.starts()[j] + skip; at < triangle.starts()[j + 1] + skip - 1; at++) {
      y[triangle.rows()[at]] -= triangle.values()[at] * y[j];
    }
  }

  /** An entry less the column's product with the others. */
  private static double remainder(
      CompressedColumns triangle, int j, int skip, double[] y, ChainRule rule) {
    double sum = y[j];
    for (int at = triangle.starts()[j] + skip; at < triangle.starts()[j + 1] + skip - 1; at++) {
      sum = rule.plusTimes(sum, -triangle.values()[at], y[triangle.rows()[at]]);
    }
    return sum;
  }

  /**
   * Rounding seldom leaves a pivot of exactly 0, so this estimates the inverse's norm by two
   * solves.
   */
  private static boolean isSingular(TriangularFactors factors) {
    double[] ones = new double[factors.rowPlaces().length];
    Arrays.fill(ones, 1);
    double[] probe = new double[ones.length];
    for (int i = 0; i < probe.length; i++) {
      probe[i] = Math.sin(1.0 + (double) i * i);
    }
    SparseLu scaled = new SparseLu(factors, ones, ones);
    double[] once = scaled.solve(probe);
    return !(TrialPoint.norm(scaled.solveTransposed(once)) <= SINGULAR * TrialPoint.norm(once));
  }

  private static @Nullable TriangularFactors ofNumber(CompressedColumns matrix) {
    CompressedColumns one =
        new CompressedColumns(1, new int[] {0, 1}, new int[1], new double[] {1});
    return TrialPoint.norm(matrix.values()) == 0
        ? null
        : new TriangularFactors(one, matrix, new int[1], new int[1]);
  }

  private static double[] scaleColumns(CompressedColumns matrix) {
    double[] scales = new double[matrix.size()];
    for (int j = 0; j < scales.length; j++) {
      double sum = 0;
      for (int at = matrix.starts()[j]; at < matrix.starts()[j + 1]; at++) {
        sum += Math.abs(matrix.values()[at]);
      }
      scales[j] = scaleFor(sum);
      for (int at = matrix.starts()[j]; at < matrix.starts()[j + 1]; at++) {
        matrix.values()[at] *= scales[j];
      }
    }
    return scales;
  }

  /** By sums, which also keeps a dense row from becoming an early pivot and filling the factors. */
  private static double[] scaleRows(CompressedColumns matrix) {
    double[] scales = new double[matrix.size()];
    for (int at = 0; at < matrix.values().length; at++) {
      scales[matrix.rows()[at]] += Math.abs(matrix.values()[at]);
    }
    for (int i = 0; i < scales.length; i++) {
      scales[i] = scaleFor(scales[i]);
    }
    for (int at = 0; at < matrix.values().length; at++) {
      matrix.values()[at] *= scales[matrix.rows()[at]];
    }
    return scales;
  }

  /** A power of two, so that scaling does not round. */
  private static double scaleFor(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, -Math.max(Math.getExponent(size), -1000));
  }
}
