package dev.bytegrad.internal.differences;

import java.util.Arrays;

/**
 * The polynomials that are orthonormal over a set of nodes, from Stieltjes' recurrence. In them, a
 * least-squares fit of each degree is a part of the fit of the next.
 */
final class OrthonormalPolynomials {
  static final int HIGHEST_DEGREE = 10;
  private static final int HIGHEST_ORDER = 2;

  /** Gauss's rule of five points on [-1, 1], which is exact up to degree 9. */
  private static final double[] GAUSS_NODES = {
    -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
  };

  private static final double[] GAUSS_WEIGHTS = {
    0.23692688505618908, 0.47862867049936647, 128.0 / 225, 0.47862867049936647, 0.23692688505618908
  };

  private final double[] shifts = new double[HIGHEST_DEGREE];
  private final double[] norms = new double[HIGHEST_DEGREE + 1];
  private final double[][] atNodes = new double[HIGHEST_DEGREE + 1][];
  private final double[][] atOrigin;
  private final double[][] integrals;

  OrthonormalPolynomials(double[] nodes) {
    double[] next = new double[nodes.length];
    Arrays.fill(next, 1);
    for (int degree = 0; degree < HIGHEST_DEGREE; degree++) {
      normalise(degree, next);
      next = successor(degree, nodes);
    }
    normalise(HIGHEST_DEGREE, next);
    atOrigin = derivativesAt(0);
    integrals = Arrays.stream(nodes).mapToObj(this::integralsTo).toArray(double[][]::new);
  }

  /** The values of one polynomial at the nodes. */
  double[] atNodes(int degree) {
    return atNodes[degree];
  }

  /** A derivative of each polynomial at 0. */
  double[] atOrigin(int order) {
    return atOrigin[order];
  }

  /** The value of each polynomial at any position. */
  double[] at(double position) {
    return derivativesAt(position)[0];
  }

  /** The integral of each polynomial, up to degree 9, from 0 to a node. */
  double[] integralsToNode(int node) {
    return integrals[node];
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private void normalise(int degree, double[] values) {
    double norm = Math.sqrt(dot(values, values));
    norms[degree] = norm;
    atNodes[degree] = Arrays.stream(values).map(value -> value / norm).toArray();
  }

  private double[] successor(int degree, double[] nodes) {
    double[] current = atNodes[degree];
    double[] next = new double[nodes.length];
    Arrays.setAll(next, k -> nodes[k] * current[k]);
    shifts[degree] = dot(next, current);
    for (int k = 0; k < nodes.length; k++) {
      double previous = degree == 0 ? 0 : atNodes[degree - 1][k];
      next[k] -= shifts[degree] * current[k] + norms[degree] * previous;
    }
    return next;
  }

  private double[][] derivativesAt(double position) {
    double[][] table = new double[HIGHEST_ORDER + 1][HIGHEST_DEGREE + 1];
    table[0][0] = 1 / norms[0];
    for (int order = 0; order <= HIGHEST_ORDER; order++) {
      double[] row = table[order];
      for (int degree = 0; degree < HIGHEST_DEGREE; degree++) {
        double previous = degree == 0 ? 0 : norms[degree] * row[degree - 1];
        double productRule = order == 0 ? 0 : order * table[order - 1][degree];
        row[degree + 1] =
            ((position - shifts[degree]) * row[degree] + productRule - previous)
                / norms[degree + 1];
      }
    }
    return table;
  }

  private double[] integralsTo(double end) {
    double[] sums = new double[HIGHEST_DEGREE];
    for (int k = 0; k < GAUSS_NODES.length; k++) {
      double[] values = at(end * (1 + GAUSS_NODES[k]) / 2);
      for (int degree = 0; degree < sums.length; degree++) {
        sums[degree] += GAUSS_WEIGHTS[k] * values[degree] * end / 2;
      }
    }
    return sums;
  }
}
