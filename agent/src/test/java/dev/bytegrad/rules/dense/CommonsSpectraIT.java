package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.column;
import static dev.bytegrad.rules.dense.Arrays2D.diagonal;
import static dev.bytegrad.rules.dense.Arrays2D.generic;
import static dev.bytegrad.rules.dense.Arrays2D.identity;
import static dev.bytegrad.rules.dense.Arrays2D.minus;
import static dev.bytegrad.rules.dense.Arrays2D.times;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;
import static dev.bytegrad.rules.dense.Arrays2D.turned;
import static dev.bytegrad.rules.dense.Arrays2D.weighted;
import static dev.bytegrad.rules.dense.CommonsLibrary.forEach;
import static dev.bytegrad.rules.dense.CommonsLibrary.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Recording;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.Expectation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Eigenvalues and singular values in Commons Math and Hipparchus. */
class CommonsSpectraIT {
  private static final String SVD = "SingularValueDecomposition";

  @Test
  void eigenpairs() {
    forEach(
        Identities.distinctMatrices(),
        (library, start) -> Identities.aroundSymmetric(start).hold(a -> eigenResidual(library, a)));
  }

  @Test
  void eigenvaluesOfATridiagonalMatrixHaveAClosedForm() {
    for (CommonsLibrary library : CommonsLibrary.values()) {
      // The larger one of [[a, b], [b, 0]] is a/2 + sqrt(a²/4 + b²).
      ToDoubleFunction<double[]> f =
          x ->
              library
                  .eigenvalues(
                      library.make(library.eigen, new double[] {x[0], 0}, new double[] {x[1]}))[0];
      Expectation.of(f, 2, 0).hasGradient(1, 0).hasHessian(0, 0, 0, 1);
      Expectation.of(f, 6, 4).replaysFrom(new double[] {6, 3}, 0.8, 0.8);
      // Its series in b at a = 2 is 2 + b²/2 − b⁴/8.
      assertThat(
              Derivatives.hessian(
                  p -> Derivatives.hessian(f, new double[] {2, p[0]})[1][1], new double[1])[0][0])
          .isCloseTo(-3, within(1e-12));
    }
  }

  @Test
  void functionsOfAMatrixSurviveRepeatedEigenvalues() {
    forEach(
        Identities.repeatedMatrices(),
        (library, start) ->
            Identities.aroundSymmetric(start)
                .hold(
                    a -> {
                      double[][] root = get(library.decompose(library.eigen, a), "getSquareRoot");
                      return weighted(minus(times(root, root), a));
                    })
                .hold(a -> Identities.ofInverse(a, library.invert(library.eigen, a)))
                .hold(a -> Identities.ofSolve(a, 1, (m, b) -> library.solve(library.eigen, m, b))));
  }

  @Test
  void aDeterminantSurvivesRepeatedEigenvalues() {
    forEach(
        List.of(identity(3), turned(0, 0, 2), turned(1, 4, 1, 4)),
        (library, start) ->
            Identities.aroundSymmetric(start)
                .hold(
                    a ->
                        Members.<Double>call(library.decompose(library.eigen, a), "getDeterminant")
                            - Identities.determinant(a)));
  }

  @Test
  void aSymmetricFunctionOfRepeatedEigenvaluesHasAGradient() {
    forEach(
        Identities.repeatedMatrices(),
        (library, start) -> {
          ToDoubleFunction<double[][]> residual =
              a -> {
                double[] values = library.eigenvalues(library.decompose(library.eigen, a));
                double[][] cube = times(a, a, a);
                double sum = 0;
                for (int i = 0; i < values.length; i++) {
                  sum += Math.pow(values[i], 3) - cube[i][i];
                }
                return sum;
              };
          Expectation.of(Identities.aroundSymmetric(start).shifted(residual), 0, 0)
              .hasTapeGradient(1, 2)
              .mayWarn()
              .hasGradient(1, 2);
        });
  }

  @Test
  void aSimplePairIsRightBesideRepeatedOnes() {
    CommonsLibrary library = CommonsLibrary.MATH;
    Identities.aroundSymmetric(turned(1, 5, 1))
        .hold(
            a -> {
              Object eigen = library.decompose(library.eigen, a);
              double[][] v = column(get(eigen, "getVT")[0]);
              double[][] image = Arrays2D.scaled(library.eigenvalues(eigen)[0], v);
              return weighted(minus(times(a, v), image), Identities.defectOf(v));
            });
  }

  @Test
  void whatHasNoDerivativeAtRepeatedValuesWarns() {
    CommonsLibrary library = CommonsLibrary.MATH;
    Identities family = Identities.aroundSymmetric(identity(2));
    family.warn("repeated", a -> library.eigenvalues(library.decompose(library.eigen, a))[0]);
    family.warn("repeated", a -> weighted(get(library.decompose(library.eigen, a), "getV")));
    family.warn("repeated", a -> weighted(get(library.decompose(SVD, a), "getU")));
    // Every adjoint of the decomposition is 0 in this entry of the logarithm.
    family.warn(
        "repeated",
        a -> {
          Object eigen = library.decompose(library.eigen, a);
          double[] logs = Arrays.stream(library.eigenvalues(eigen)).map(Math::log).toArray();
          return times(get(eigen, "getV"), diagonal(logs), get(eigen, "getVT"))[0][1];
        });
  }

  @Test
  void singularTriplesAndPseudoInverses() {
    forEach(
        Identities.oblongMatrices(),
        (library, start) ->
            Identities.around(start)
                .hold(a -> svdResidual(library, a))
                .hold(a -> Identities.ofPseudoInverse(a, library.invert(SVD, a))));
  }

  @Test
  void polarFactorsAndInversesSurviveRepeatedSingularValues() {
    List<double[][]> matrices = new ArrayList<>(Identities.repeatedMatrices());
    matrices.add(new double[][] {{1.2, -1.6}, {1.6, 1.2}});
    matrices.add(new double[][] {{1, 0}, {0, -1}, {0, 0}});
    forEach(
        matrices,
        (library, start) ->
            Identities.around(start)
                .hold(
                    a -> {
                      Object svd = library.decompose(SVD, a);
                      return Identities.ofPolar(a, times(get(svd, "getU"), get(svd, "getVT")));
                    })
                .hold(a -> Identities.ofPseudoInverse(a, library.invert(SVD, a)))
                .hold(
                    a ->
                        Identities.ofInverse(
                            times(transpose(a), a),
                            get(library.decompose(SVD, a), "getCovariance", 0.0))));
  }

  @Test
  void aPseudoInverseThatKeepsItsLowRankIsRightButWarns() {
    Identities family = Identities.around(generic(4, 2, 1));
    ToDoubleFunction<double[][]> residual =
        factor -> {
          double[][] a = times(factor, transpose(Arrays.copyOf(factor, 3)));
          return Identities.ofPseudoInverse(a, CommonsLibrary.MATH.invert(SVD, a));
        };
    family.warn("rank", residual);
    Expectation.of(family.shifted(residual), 0, 0)
        .tolerance(1e-7)
        .mayWarn()
        .hasGradient(1, 2)
        .hasHessian(0, 1, 1, 0);
  }

  @Test
  void aNullVectorIsRightToSecondOrder() {
    Identities.around(new double[][] {{1, 2}, {2, 4}, {3, 6}})
        .hold(
            a -> {
              double[][] v = get(CommonsLibrary.MATH.decompose(SVD, a), "getV");
              double[][] images = times(a, v);
              return times(transpose(images), images)[0][1] + weighted(Identities.defectOf(v));
            });
  }

  @Test
  void vectorsReplayOnlyWhileTheLibraryWouldChooseTheSame() {
    CommonsLibrary library = CommonsLibrary.MATH;
    Identities family = Identities.aroundSymmetric(turned(1, 2, 4));
    family.holdInReplay(1e-7, a -> eigenResidual(library, a));
    Identities.around(generic(3, 2, 1)).holdInReplay(1e-7, a -> svdResidual(library, a));
    ToDoubleFunction<double[]> f =
        x -> weighted(get(library.decompose(library.eigen, family.at(x)), "getV"));
    Recording recording = Derivatives.record(f, 0, 0);
    for (double step = -1; step < 1; step += 0.03) {
      double[] x = {step, step / 2};
      try {
        assertThat(recording.at(x).value()).isCloseTo(f.applyAsDouble(x), within(1e-10));
      } catch (DifferentiationException stopped) {
        assertThat(stopped).hasMessageContaining("record");
      }
    }
  }

  private static double eigenResidual(CommonsLibrary library, double[][] a) {
    Object eigen = library.decompose(library.eigen, a);
    double[][] v = get(eigen, "getV");
    return Identities.ofTurning(a, v, get(eigen, "getD"), v);
  }

  private static double svdResidual(CommonsLibrary library, double[][] a) {
    Object svd = library.decompose(SVD, a);
    return Identities.ofTurning(a, get(svd, "getU"), get(svd, "getS"), get(svd, "getV"));
  }
}
