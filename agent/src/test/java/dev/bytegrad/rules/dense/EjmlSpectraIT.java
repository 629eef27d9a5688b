package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.generic;
import static dev.bytegrad.rules.dense.Arrays2D.positive;
import static dev.bytegrad.rules.dense.Arrays2D.symmetric;
import static dev.bytegrad.rules.dense.Arrays2D.times;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;
import static dev.bytegrad.rules.dense.Arrays2D.turned;
import static dev.bytegrad.rules.dense.Arrays2D.weighted;
import static dev.bytegrad.rules.dense.EjmlArrays.of;
import static dev.bytegrad.rules.dense.EjmlArrays.rows;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.EigenOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Eigenvalues and singular values in EJML. */
class EjmlSpectraIT {
  @Test
  void eigenpairsFollowTheUpperTriangle() {
    for (double[][] start : Identities.distinctMatrices()) {
      Identities.around(start)
          .hold(a -> eigenResidual(DecompositionFactory_DDRM.eig(true, true), a));
      Identities.aroundSymmetric(start)
          .hold(a -> eigenResidual(DecompositionFactory_DDRM.eig(true), a));
    }
  }

  @Test
  void eigenvaluesWithoutVectorsGiveTheTraceOfACube() {
    for (double[][] start : Identities.distinctMatrices()) {
      var eigen = DecompositionFactory_DDRM.eig(false, true);
      Identities.aroundSymmetric(start)
          .hold(
              a -> {
                eigen.decompose(of(a));
                double[][] cube = times(a, a, a);
                double sum = 0;
                for (int i = 0; i < a.length; i++) {
                  sum += Math.pow(eigen.getEigenvalue(i).real, 3) - cube[i][i];
                }
                return sum;
              });
    }
  }

  @Test
  void singularTriplesAndPseudoInverses() {
    for (double[][] start : Identities.oblongMatrices()) {
      Identities.around(start)
          .hold(a -> svdResidual(a, true))
          .hold(EjmlSpectraIT::pseudoInverseResidual)
          .hold(a -> oneSidedResidual(a, true))
          .hold(a -> oneSidedResidual(a, false));
    }
  }

  @Test
  void aFullDecompositionHasDerivativesUnlessItsFreeVectorsMatter() {
    for (double[][] start : List.of(generic(3, 2, 1), generic(2, 5, 1), generic(30, 20, 1))) {
      Identities.around(start).hold(a -> svdResidual(a, false));
    }
    Identities.around(generic(4, 2, 1))
        .warn("null space", a -> weighted(new SimpleMatrix(a).svd().getU().toArray2()));
  }

  @Test
  void polarFactorsAndInversesSurviveRepeatedSingularValues() {
    for (double[][] start : Identities.repeatedMatrices()) {
      Identities.around(start)
          .hold(EjmlSpectraIT::pseudoInverseResidual)
          .hold(
              a -> {
                var svd = new SimpleMatrix(a).svd();
                return Identities.ofPolar(a, svd.getU().mult(svd.getV().transpose()).toArray2());
              });
    }
  }

  @Test
  void theWorkingSpaceWarnsIfItIsUsed() {
    Identities.aroundSymmetric(positive(3))
        .warn(
            "working space",
            a -> {
              DMatrixRMaj matrix = of(a);
              DecompositionFactory_DDRM.eig(true, true).decompose(matrix);
              return matrix.get(1, 1);
            });
  }

  @Test
  void decompositionsReplayNearby() {
    Identities.aroundSymmetric(turned(1, 2, 4))
        .holdInReplay(1e-7, a -> eigenResidual(DecompositionFactory_DDRM.eig(true, true), a));
    Identities.around(generic(3, 2, 1)).holdInReplay(1e-7, a -> svdResidual(a, true));
  }

  private static double eigenResidual(EigenDecomposition_F64<DMatrixRMaj> eigen, double[][] a) {
    eigen.decompose(of(a));
    double[][] v = rows(EigenOps_DDRM.createMatrixV(eigen));
    return Identities.ofTurning(symmetric(a), v, rows(EigenOps_DDRM.createMatrixD(eigen)), v);
  }

  private static double svdResidual(double[][] a, boolean compact) {
    var svd = DecompositionFactory_DDRM.svd(true, true, compact);
    svd.decompose(of(a));
    return Identities.ofTurning(
        a, rows(svd.getU(null, false)), rows(svd.getW(null)), rows(svd.getV(null, false)));
  }

  private static double oneSidedResidual(double[][] a, boolean left) {
    var svd = DecompositionFactory_DDRM.svd(left, !left, true);
    svd.decompose(of(a));
    double[][] vectors = rows(left ? svd.getU(null, false) : svd.getV(null, false));
    double[][] values = rows(svd.getW(null));
    double[][] gram = left ? times(a, transpose(a)) : times(transpose(a), a);
    return Identities.ofTurning(gram, vectors, times(values, values), vectors);
  }

  private static double pseudoInverseResidual(double[][] a) {
    return Identities.ofPseudoInverse(a, new SimpleMatrix(a).pseudoInverse().toArray2());
  }
}
