package dev.bytegrad.benchmarks.libraries;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * A function that the rules are measured on.
 *
 * @param heap the value of {@code -Xmx}
 * @param target the most that a gradient should cost, in plain calls; 0 for none
 * @param function throws if a native library is missing
 */
public record LibraryWorkload(
    String title,
    String heap,
    int target,
    Supplier<ToDoubleFunction<double[]>> function,
    Supplier<double[]> point) {
  /** All of them. */
  public static List<LibraryWorkload> all() {
    int triangle = SmallPieces.ORDER * (SmallPieces.ORDER + 1) / 2;
    return List.of(
        process("EJML", () -> new GaussianProcess()::byEjml),
        process("Commons Math", () -> new GaussianProcess()::byCommonsMath),
        process("LAPACK in Java", () -> byLapack(JavaLAPACK.getInstance())),
        process("native LAPACK", () -> byLapack(NativeLAPACK.getInstance())),
        piece(
            "eigenvalues of order 100, Commons Math",
            5,
            SmallPieces::softMaximumOfEigenvalues,
            triangle),
        piece("FFT of 16,384 samples, JTransforms", 5, SmallPieces::roughness, SmallPieces.SAMPLES),
        plate("sparse Cholesky, EJML", Diffusion::bySparseCholesky),
        plate("conjugate gradients, Commons Math", Diffusion::byConjugateGradients),
        piece("1,000 roots, Commons Math", 0, SmallPieces::yields, SmallPieces.COUNT),
        piece(
            "1,000 log gammas and erfs, Commons Math",
            0,
            SmallPieces::specialFunctions,
            SmallPieces.COUNT));
  }

  private static LibraryWorkload process(
      String library, Supplier<ToDoubleFunction<double[]>> function) {
    return new LibraryWorkload(
        "Gaussian process of 1,000 points, " + library,
        "512m",
        5,
        function,
        GaussianProcess::start);
  }

  private static LibraryWorkload plate(String method, ToDoubleFunction<double[]> function) {
    return new LibraryWorkload(
        "PDE on 128 x 128, " + method, "256m", 4, () -> function, Diffusion::start);
  }

  private static LibraryWorkload piece(
      String title, int target, ToDoubleFunction<double[]> function, int inputs) {
    return new LibraryWorkload(
        title, "512m", target, () -> function, () -> new Random(3).doubles(inputs).toArray());
  }

  private static ToDoubleFunction<double[]> byLapack(LAPACK lapack) {
    GaussianProcess process = new GaussianProcess();
    return x -> process.byLapack(lapack, x);
  }
}
