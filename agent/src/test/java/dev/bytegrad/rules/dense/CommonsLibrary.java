package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.column;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;

import dev.bytegrad.internal.rules.kit.Members;
import java.util.List;
import java.util.function.BiConsumer;

/** Calls Commons Math or Hipparchus by name, so that one test serves both. */
enum CommonsLibrary {
  MATH(org.apache.commons.math3.linear.MatrixUtils.class, "EigenDecomposition"),
  HIPPARCHUS(org.hipparchus.linear.MatrixUtils.class, "EigenDecompositionSymmetric");

  private final Class<?> utilities;
  final String eigen;

  CommonsLibrary(Class<?> utilities, String eigen) {
    this.utilities = utilities;
    this.eigen = eigen;
  }

  /** Runs a check for each library and matrix. */
  static void forEach(List<double[][]> matrices, BiConsumer<CommonsLibrary, double[][]> check) {
    for (CommonsLibrary library : values()) {
      matrices.forEach(matrix -> check.accept(library, matrix));
    }
  }

  Object make(String type, Object... arguments) {
    return Members.make(Members.beside(utilities, type), arguments);
  }

  Object utility(String name, Object... arguments) {
    return Members.call(utilities, name, arguments);
  }

  /** By rows if it is small, and else by blocks. */
  Object matrix(double[][] a) {
    return utility("createRealMatrix", (Object) a);
  }

  Object decompose(String type, double[][] a) {
    return make(type, matrix(a));
  }

  double[][] solve(String type, double[][] a, double[][] b) {
    Object solver = Members.call(decompose(type, a), "getSolver");
    if (b[0].length > 1) {
      return get(solver, "solve", matrix(b));
    }
    Object x = Members.call(solver, "solve", make("ArrayRealVector", (Object) transpose(b)[0]));
    return column(Members.<double[]>call(x, "toArray"));
  }

  double[][] invert(String type, double[][] a) {
    return get(Members.call(decompose(type, a), "getSolver"), "getInverse");
  }

  double[] eigenvalues(Object decomposition) {
    return Members.call(decomposition, this == MATH ? "getRealEigenvalues" : "getEigenvalues");
  }

  /** The entries of the matrix that a method returns. */
  static double[][] get(Object target, String method, Object... arguments) {
    return entries(Members.call(target, method, arguments));
  }

  static double[][] entries(Object matrix) {
    return Members.call(matrix, "getData");
  }
}
