package dev.bytegrad.rules.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.rules.Expectation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.IterativeLinearSolverEvent;
import org.apache.commons.math3.linear.OpenMapRealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.IterationEvent;
import org.apache.commons.math3.util.IterationListener;
import org.junit.jupiter.api.Test;

/**
 * A chain of conductors, with a unit current from its last node to its first. The voltage is the
 * sum of the resistances, so its derivative by a conductance {@code k} is {@code -1 / k²}.
 */
class LargeOperatorsIT {
  private static final int LINKS = 150;
  private static final double[] K = IntStream.range(0, LINKS).mapToDouble(i -> 1 + i % 3).toArray();
  private static final double[] SLOPES = Arrays.stream(K).map(k -> -1 / (k * k)).toArray();

  private static double[] shared = {};

  @Test
  void countsAndEventsAreThoseOfAPlainRun() {
    for (boolean listens : new boolean[] {false, true}) {
      List<List<Object>> logs = new ArrayList<>();
      ToDoubleFunction<double[]> f =
          k -> {
            List<Object> log = new ArrayList<>();
            logs.add(log);
            FunctionOperator chain = new FunctionOperator(LINKS + 1, x -> currents(k, x, 1));
            ConjugateGradient solver = solver();
            if (listens) {
              solver.getIterationManager().addIterationListener(new EventLog(log, chain));
            }
            double voltage = voltage(solver.solve(chain, source()));
            log.add(List.of(chain.calls, solver.getIterationManager().getIterations()));
            return voltage;
          };
      Expectation.of(f, K).hasTapeGradient(SLOPES);
      assertThat(Engine.lastTapeBytes()).isLessThan(1000L * LINKS);
      Expectation.of(f, K).hasGradient(SLOPES);
      assertThat(logs).containsOnly(logs.get(1));
    }
  }

  @Test
  void coefficientsMayLieInAStaticFieldOrACacheThatTheFirstCallFills() {
    Expectation.of(
            k -> {
              shared = k;
              return voltage(
                  solver()
                      .solve(
                          new FunctionOperator(LINKS + 1, x -> currents(shared, x, 1)), source()));
            },
            K)
        .hasGradient(SLOPES);
    Expectation.of(
            k -> {
              double[][] cache = new double[1][];
              UnaryOperator<double[]> lazy =
                  x -> {
                    cache[0] =
                        cache[0] != null ? cache[0] : Arrays.stream(k).map(c -> c * 1).toArray();
                    return currents(cache[0], x, 1);
                  };
              return voltage(solver().solve(new FunctionOperator(LINKS + 1, lazy), source()));
            },
            K)
        .hasGradient(SLOPES);
  }

  @Test
  void aSingularSystemIsRightForADifferenceAndWarnsOtherwise() {
    Function<double[], RealVector> floating =
        k -> solver().solve(new FunctionOperator(LINKS + 1, x -> currents(k, x, 0)), source());
    Expectation.of(k -> voltage(floating.apply(k)), K).hasTapeGradient(SLOPES);
    ToDoubleFunction<double[]> first = k -> floating.apply(k).getEntry(0);
    assertThat(ExactSolves.warnings(first, K)).containsExactly(SparseMessages.NO_ADJOINT);
    // The solver's answer has a mean of 0.
    double[] slopes =
        IntStream.range(0, LINKS)
            .mapToDouble(i -> -SLOPES[i] * (LINKS - i) / (LINKS + 1))
            .toArray();
    Expectation.of(first, K).mayWarn().tolerance(1e-6).hasTapeGradient(slopes);
  }

  @Test
  void aSparseMatrixMayBeGivenOrWrapped() {
    Expectation.of(k -> voltage(solver().solve(assembled(k), source())), K).hasGradient(SLOPES);
    Expectation.of(
            k ->
                voltage(
                    solver()
                        .solve(new FunctionOperator(LINKS + 1, assembled(k)::operate), source())),
            K)
        .hasGradient(SLOPES);
    assertThat(Engine.lastTapeBytes()).isLessThan(1000L * LINKS);
  }

  @Test
  void otherThreadsMaySolveOrShareAProduct() {
    ToDoubleFunction<double[]> solve =
        k ->
            voltage(
                solver().solve(new FunctionOperator(LINKS + 1, x -> currents(k, x, 1)), source()));
    Expectation.of(k -> CompletableFuture.supplyAsync(() -> solve.applyAsDouble(k)).join(), K)
        .hasGradient(SLOPES);
    Function<double[], UnaryOperator<double[]>> elsewhere =
        k ->
            x ->
                CompletableFuture.supplyAsync(() -> currents(k, x, 1), ForkJoinPool.commonPool())
                    .join();
    Expectation.of(
            k ->
                voltage(
                    solver().solve(new FunctionOperator(LINKS + 1, elsewhere.apply(k)), source())),
            K)
        .hasGradient(SLOPES);
  }

  @Test
  void anOperatorMayKeepItsResultInOneBuffer() {
    Expectation.of(
            k -> {
              double[] buffer = new double[LINKS + 1];
              UnaryOperator<double[]> reusing =
                  x -> {
                    System.arraycopy(currents(k, x, 1), 0, buffer, 0, buffer.length);
                    return buffer;
                  };
              double voltage =
                  voltage(solver().solve(new FunctionOperator(LINKS + 1, reusing), source()));
              return voltage + Derivatives.constant(buffer[LINKS / 2]);
            },
            K)
        .hasGradient(SLOPES);
  }

  @Test
  void aFullMatrixMayBeCheapToApply() {
    int n = 2000;
    ToDoubleFunction<double[]> f =
        p -> {
          UnaryOperator<double[]> plusMean =
              x -> {
                double mean = Arrays.stream(x).reduce(0, (a, b) -> a + b) / n;
                return Arrays.stream(x).map(entry -> p[0] * entry + p[1] * mean).toArray();
              };
          return solver()
              .solve(new FunctionOperator(n, plusMean), new ArrayRealVector(n, 1.0))
              .getEntry(7);
        };
    Expectation.of(f, 1, 1).hasTapeGradient(-0.25, -0.25);
  }

  /** The net current out of each node, of which the first may be earthed. */
  private static double[] currents(double[] k, double[] x, double earthing) {
    double[] out = new double[x.length];
    out[0] = earthing * x[0];
    for (int i = 0; i < k.length; i++) {
      double current = k[i] * (x[i + 1] - x[i]);
      out[i + 1] += current;
      out[i] -= current;
    }
    return out;
  }

  private static OpenMapRealMatrix assembled(double[] k) {
    OpenMapRealMatrix matrix = new OpenMapRealMatrix(LINKS + 1, LINKS + 1);
    matrix.setEntry(0, 0, 1);
    for (int i = 0; i < LINKS; i++) {
      matrix.addToEntry(i, i, k[i]);
      matrix.addToEntry(i + 1, i + 1, k[i]);
      matrix.setEntry(i, i + 1, -k[i]);
      matrix.setEntry(i + 1, i, -k[i]);
    }
    return matrix;
  }

  private static RealVector source() {
    RealVector source = new ArrayRealVector(LINKS + 1);
    source.setEntry(0, -1);
    source.setEntry(LINKS, 1);
    return source;
  }

  private static double voltage(RealVector x) {
    return x.getEntry(LINKS) - x.getEntry(0);
  }

  private static ConjugateGradient solver() {
    return new ConjugateGradient(2000, 1e-13, false);
  }

  private record EventLog(List<Object> log, FunctionOperator operator)
      implements IterationListener {
    @Override
    public void initializationPerformed(IterationEvent event) {
      iterationPerformed(event);
    }

    @Override
    public void iterationStarted(IterationEvent event) {
      iterationPerformed(event);
    }

    @Override
    public void iterationPerformed(IterationEvent event) {
      log.add(List.of(operator.calls, ((IterativeLinearSolverEvent) event).getNormOfResidual()));
    }

    @Override
    public void terminationPerformed(IterationEvent event) {
      iterationPerformed(event);
    }
  }
}
