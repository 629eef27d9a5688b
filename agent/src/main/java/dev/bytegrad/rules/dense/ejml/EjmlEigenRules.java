package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Caveats;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Eigenpairs;
import dev.bytegrad.rules.dense.math.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The eigen-decomposition of a symmetric matrix. */
final class EjmlEigenRules {
  private static final String VALUES = "values";
  private static final String VECTORS = "eigenvectors";

  private EjmlEigenRules() {}

  /** It reads the upper triangle, and uses it as working space. */
  @Rule(ROW + "decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM#decompose(DMatrixRMaj)")
  static @Nullable Object decompose(Call call) {
    Object decomposition = call.receiver();
    Object matrix = call.argument(0);
    String reduction = Members.get(decomposition, "decomp").getClass().getName();
    Fallback.unless(
        reduction.startsWith(
            ROW + "decomposition.hessenberg.TridiagonalDecompositionHouseholder_"));
    Members.require(decomposition, VALUES, VECTORS);
    Dense a = DMatrices.read(matrix);
    Fallback.unless(a.rows == a.columns && a.rows > 0);
    if (a.activity() == Activity.PASSIVE) {
      return call.plain();
    }
    boolean hasVectors = Members.get(decomposition, "computeVectors");
    Object second = hasVectors ? null : Members.make(call.owner(), true);
    if (second != null) {
      EjmlSpectra.decomposeAgain(second, DMatrices.real(matrix));
    }
    boolean succeeded = EjmlSpectra.run(call, a, () -> DMatrices.makeReal(matrix));
    DMatrices.update(matrix, left -> Caveats.spoiled(a, left.real()));
    if (succeeded) {
      activate(decomposition, Triangle.UPPER.mirror(a), second);
    }
    return succeeded;
  }

  /** Equal entries are what it hopes for. */
  @Rule(ROW + "MatrixFeatures_DDRM#isSymmetric(DMatrixRMaj,double)")
  static @Nullable Object isSymmetric(Call call) {
    DMatrices.requireOwn(call.argument(0));
    return call.ignoringTies();
  }

  private static void activate(Object decomposition, Dense a, @Nullable Object second) {
    int n = a.rows;
    double[] values = EjmlSpectra.realValues(decomposition, VALUES, n);
    double[][] vectors = vectorsOf(second == null ? decomposition : second, n);
    Dense rows = Dense.ofRows(vectors, n, n).real();
    if (second != null) {
      rows = rows.rowsIn(EjmlSpectra.match(values, EjmlSpectra.realValues(second, VALUES, n)));
    }
    Eigenpairs handles = new Eigenpairs(values, rows.transposed()).handlesFor(a, JAVA);
    EjmlSpectra.store(handles.values(), decomposition, VALUES);
    if (second == null) {
      handles.vectors().transposed().storeRows(vectors);
    }
  }

  private static double[][] vectorsOf(Object decomposition, int count) {
    Object[] vectors = Members.get(decomposition, VECTORS);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> DMatrices.data(vectors[i]));
    return rows;
  }
}
