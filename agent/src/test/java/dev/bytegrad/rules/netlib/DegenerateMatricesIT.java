package dev.bytegrad.rules.netlib;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.rules.Expectation;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.netlib.util.intW;

/** LAPACK where it fails, or where its factors are less smooth than what is made of them. */
class DegenerateMatricesIT {
  private static double determinant(LAPACK lapack, double[] x) {
    double[] a = x.clone();
    int[] swaps = new int[3];
    lapack.dgetrf(3, 3, a, 3, swaps, new intW(0));
    double product = 1;
    for (int k = 0; k < 3; k++) {
      product *= swaps[k] == k + 1 ? a[4 * k] : -a[4 * k];
    }
    return product;
  }

  static double ruleOfSarrus(double[] a) {
    return a[0] * (a[4] * a[8] - a[5] * a[7])
        - a[1] * (a[3] * a[8] - a[5] * a[6])
        + a[2] * (a[3] * a[7] - a[4] * a[6]);
  }

  /** Checks two orders of a function that must be the determinant. */
  static void assertIsDeterminant(ToDoubleFunction<double[]> f, double... a) {
    Expectation.of(f, a)
        .hasGradient(Extrapolated.gradient(DegenerateMatricesIT::ruleOfSarrus, a))
        .hasHessian(Extrapolated.hessian(DegenerateMatricesIT::ruleOfSarrus, a));
  }

  static void assertWarns(String words, ToDoubleFunction<double[]> f, double... x) {
    List<RecordedWarning> warnings = new ArrayList<>();
    Engine.valueAndGradient(f, x, new double[x.length], warnings::addAll);
    assertThat(warnings.toString()).contains(words);
    assertThat(Derivatives.record(f, x).warnings().toString()).contains(words);
  }

  @ReferenceAndNative
  void theProductOfPivotsIsTheDeterminantWhereverOneIsZero(NetlibBackend backend) {
    ToDoubleFunction<double[]> f = a -> determinant(backend.lapack(), a);
    assertIsDeterminant(f, 0, 0, 0, 1, 2, 1, 4, 0, 3);
    assertIsDeterminant(f, 1, 2, 4, 2, 4, 8, 3, 1, 5);
    assertIsDeterminant(f, 1, 2, 4, 0, 1, 0, 1, 3, 4);
  }

  @ReferenceAndNative
  void factorsThatJumpWarn(NetlibBackend backend) {
    assertWarns("pivot of 0", a -> determinant(backend.lapack(), a), 0, 0, 0, 1, 0, 0, 0, 1, 0);
    assertWarns(
        "pivot of 0",
        x -> {
          double[] a = x.clone();
          backend.lapack().dgetrf(2, 2, a, 2, new int[2], new intW(0));
          return a[3];
        },
        0,
        0,
        1,
        2);
  }

  @ReferenceAndNative
  void aSolveThatFailsLeavesItsRightHandSide(NetlibBackend backend) {
    LAPACK lapack = backend.lapack();
    ToDoubleFunction<double[]> f =
        x -> {
          double[] b = {x[0], x[1]};
          intW[] infos = {new intW(0), new intW(0), new intW(0)};
          lapack.dgesv(2, 1, new double[] {x[0], x[0], x[1], x[1]}, 2, new int[2], b, 2, infos[0]);
          lapack.dposv("U", 2, 1, new double[] {x[0], 0, x[1], x[0]}, 2, b, 2, infos[1]);
          lapack.dtrtrs("U", "N", "N", 2, 1, new double[] {x[0], 0, x[1], 0}, 2, b, 2, infos[2]);
          return b[0] * b[1] * (infos[0].val + infos[1].val + infos[2].val);
        };
    Expectation.of(f, 1, 2).hasGradient(12, 6).hasHessian(0, 6, 6, 0);
  }

  @ReferenceAndNative
  void aFailedCholeskyWarnsOnlyIfItsRemainsAreUsed(NetlibBackend backend) {
    assertWarns("dpotrf left behind", x -> lastPivot(backend.lapack(), x[0], 0), 2);
    // The second try gives √(9 − x²).
    Expectation.of(x -> lastPivot(backend.lapack(), x[0], 8), 2).hasGradient(-2 / Math.sqrt(5));
  }

  private static double lastPivot(LAPACK lapack, double coupling, double jitter) {
    intW info = new intW(0);
    double[] a = {1, coupling, 0, 1};
    lapack.dpotrf("L", 2, a, 2, info);
    if (info.val > 0 && jitter > 0) {
      System.arraycopy(new double[] {1, coupling, 0, 1 + jitter}, 0, a, 0, 4);
      lapack.dpotrf("L", 2, a, 2, info);
    }
    return a[3];
  }

  @ReferenceAndNative
  void leastSquaresAreSmoothWhereAReflectionIsSkipped(NetlibBackend backend) {
    for (String trans : List.of("N", "T")) {
      ToDoubleFunction<double[]> f =
          x -> {
            double[] b = {1, 2, 3};
            backend
                .lapack()
                .dgels(trans, 3, 2, 1, x.clone(), 3, b, 3, new double[9], 9, new intW(0));
            return b[0] + 2 * b[1] + b[2] * b[2];
          };
      Extrapolated.check(f, 1, 0, 0, 0, 1, 0);
      Extrapolated.check(f, 2, 0, 0, 1, 0, -3);
    }
  }

  @ReferenceAndNative
  void aSumOverRepeatedEigenvaluesHasAGradient(NetlibBackend backend) {
    Function<double[], double[]> values =
        x -> {
          double[] w = new double[2];
          backend.lapack().dsyev("N", "L", 2, x.clone(), 2, w, new double[9], 9, new intW(0));
          return w;
        };
    ToDoubleFunction<double[]> logDeterminant =
        x -> Arrays.stream(values.apply(x)).map(Math::log).sum();
    Expectation.of(logDeterminant, 2, 0, 0, 2).hasTapeGradient(0.5, 0, 0, 0.5);
    assertWarns("repeated", x -> values.apply(x)[0], 2, 0, 0, 2);
  }

  @ReferenceAndNative
  void aQueryForWorkspaceLeavesTheMatrixActive(NetlibBackend backend) {
    ToDoubleFunction<double[]> f =
        x -> {
          double[] a = x.clone();
          double[] work = {x[0]};
          backend.lapack().dgeqrf(50, 50, a, 50, a, work, -1, new intW(0));
          backend.lapack().dsyevd("V", "U", 9, a, 9, a, work, -1, new int[1], -1, new intW(0));
          return a[0] * a[1] + work[0];
        };
    Expectation.of(f, 2, 3).hasGradient(3, 2);
  }
}
