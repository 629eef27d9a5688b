package dev.bytegrad.rules.netlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.Recording;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.netlib.util.intW;

/** Each routine of LAPACK that has a rule, in Java and native. */
class LapackRoutinesIT {
  /** OpenBLAS's parallel LU overflows the usual stack, with or without the agent. */
  private static final long STACK_BYTES = 64 << 20;

  @ReferenceAndNative
  void eachRoutineHasItsDerivativesAndReplays(NetlibBackend backend) {
    for (RoutineCase each : LapackGrid.replayable()) {
      each.check(backend.lapack());
      each.checkReplay(backend.lapack());
    }
  }

  @ReferenceAndNative
  void vectorsHaveTheirDerivativesHoweverTheyAreAskedFor(NetlibBackend backend) {
    LapackGrid.withVectors().forEach(each -> each.check(backend.lapack()));
  }

  @ReferenceAndNative
  void largeMatricesHaveTheirDerivatives(NetlibBackend backend) throws Exception {
    LAPACK lapack = backend.lapack();
    FutureTask<Void> checks =
        new FutureTask<>(
            () -> LapackGrid.large(101).forEach(each -> each.checkAlongALine(lapack)), null);
    new Thread(null, checks, "large matrices", STACK_BYTES).start();
    checks.get();
  }

  @ReferenceAndNative
  void someEigenpairsHaveTheirDerivatives(NetlibBackend backend) {
    double[] matrix = {4, 1, -2, 1, -1, 0, -2, 0, 9};
    for (String job : List.of("N", "V")) {
      for (String range : List.of("A", "I", "V")) {
        Extrapolated.check(a -> someEigenpairs(backend.lapack(), job, range, a.clone()), matrix);
      }
    }
  }

  /** It does not depend on the signs of the vectors, which dsyevr changes at the least move. */
  private static double someEigenpairs(LAPACK lapack, String job, String range, double[] a) {
    intW found = new intW(0);
    double[] w = new double[3];
    double[] z = new double[job.equals("V") && !range.equals("A") ? 6 : 9];
    lapack.dsyevr(
        job,
        range,
        "U",
        3,
        a,
        3,
        1,
        20,
        2,
        3,
        0,
        found,
        w,
        z,
        3,
        new int[6],
        new double[99],
        99,
        new int[30],
        30,
        new intW(0));
    double sum = 0;
    for (int k = 0; k < found.val; k++) {
      sum += (k + 1) * w[k] * (1 + z[3 * k] * z[3 * k + 2]);
    }
    return sum;
  }

  @ReferenceAndNative
  void aReplayStopsWhereTheLibraryWouldDecideOtherwise(NetlibBackend backend) {
    LAPACK lapack = backend.lapack();
    intW info = new intW(0);
    double[] regular = {2, 1, 1, 3};
    assertStops(a -> lapack.dpotrf("L", 2, a, 2, info), regular, 2, 3, 3, 1);
    assertStops(a -> lapack.dgetrf(2, 2, a, 2, new int[2], info), regular, 1, 2, 1, 3);
    assertStops(a -> lapack.dgetrf(2, 2, a, 2, new int[2], info), regular, 2, 1, 2, 1);
    assertStops(a -> lapack.dtrtri("U", "N", 2, a, 2, info), regular, 2, 1, 1, 0);
    assertStops(a -> lapack.dpotrf("L", 2, a, 2, info), new double[] {1, 2, 2, 1}, regular);
    assertStops(
        a -> lapack.dsyev("V", "L", 2, a, 2, new double[2], new double[9], 9, info),
        regular,
        2,
        -1,
        -1,
        3);
    assertStops(a -> a[0] = a[backend.blas().idamax(4, a, 1)], regular, 4, 1, 1, 3);
  }

  @ReferenceAndNative
  void factorsWarnOnlyWhereTheSignOfAReflectionIsATie(NetlibBackend backend) {
    ToDoubleFunction<double[]> corner =
        x -> {
          double[] a = x.clone();
          backend.lapack().dgeqrf(2, 2, a, 2, new double[2], new double[8], 8, new intW(0));
          return a[0];
        };
    assertThat(Derivatives.record(corner, 3, 4, 1, 2).warnings()).isEmpty();
    assertThat(Derivatives.record(corner, 0, 4, 1, 2).warnings())
        .anyMatch(warning -> warning.message().contains("the choice of a sign"));
  }

  private static void assertStops(Consumer<double[]> routine, double[] start, double... moved) {
    Recording recording =
        Derivatives.record(
            x -> {
              double[] a = x.clone();
              routine.accept(a);
              return a[0] + x[1];
            },
            start);
    assertThatThrownBy(() -> recording.at(moved)).isInstanceOf(BranchChangedException.class);
  }
}
