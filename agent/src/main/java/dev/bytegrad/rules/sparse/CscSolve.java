package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One call of a sparse solver of EJML's, as a block from the matrix and {@code B} to {@code X}. */
final class CscSolve {
  private final CscDecomposition decomposition;

  /** Where the solver puts each row of {@code B}, if it reorders them. */
  private final int @Nullable [] rowPlaces;

  /** Where it takes each row of {@code X} from. */
  private final int @Nullable [] solutionPlaces;

  private final int height;
  private final int width;

  /** Falls back unless the solver is the library's own, and {@code B} has the matrix's height. */
  CscSolve(Call call) {
    Object solver = call.receiver();
    Object owner = CscSolverRules.decompositionOf(call);
    decomposition = CscDecomposition.of(owner);
    height = Members.<Integer>get(solver, "AnumRows");
    width = Members.<Integer>get(solver, "AnumCols");
    Fallback.unless(
        solver.getClass() == call.owner()
            && call.argument(1).getClass() == call.typeOf(1)
            && Members.<Integer>get(call.argument(0), "numRows") == height
            && decomposition.hasHeight(height)
            && (height == width || decomposition.method == CscDecomposition.Algorithm.QR));
    boolean isCholesky = decomposition.method == CscDecomposition.Algorithm.CHOLESKY;
    int[] order =
        isCholesky
            ? (int[]) Members.invoke(Members.get(solver, "reduce"), "getArrayPinv")
            : CscDecomposition.ordering(owner, "getArrayP");
    solutionPlaces = order == null ? null : order.clone();
    rowPlaces = isCholesky ? solutionPlaces : null;
  }

  /** For dense {@code B} and {@code X}. */
  void dense(Call call) {
    Object input = call.argument(0);
    Object output = call.argument(1);
    int count = Members.<Integer>get(input, "numCols");
    double[] data = Members.get(input, "data");
    Fallback.unless(
        data.length >= height * count
            && (height == width || data != Members.<double[]>get(output, "data")));
    double[] b = Arrays.copyOf(data, height * count);
    Activity activity = activityWith(b);
    double[] realB = Values.real(b);
    call.setArgument(0, Members.call(call.typeOf(0), "wrap", height, count, realB));
    run(call);
    if (activity == Activity.TAPE) {
      double[] x = Members.get(output, "data");
      record(
          new SolveColumns(null, height, count, realB),
          b,
          new SolveColumns(null, width, count, Arrays.copyOf(x, width * count)),
          x);
    }
  }

  /**
   * For sparse ones. With a reordering or with QR, the library's answer is not always the solution.
   */
  void sparse(Call call) {
    Object input = call.argument(0);
    Object output = call.argument(1);
    CscMatrix b = CscMatrix.of(input);
    Fallback.unless(
        solutionPlaces == null
            && decomposition.method != CscDecomposition.Algorithm.QR
            && CscMatrix.valuesOf(input) != CscMatrix.valuesOf(output)
            && b.hasDistinctPlaces());
    Activity activity = activityWith(b.values());
    call.setArgument(0, CscMatrix.realTwin(call.typeOf(0), input));
    run(call);
    if (activity == Activity.TAPE) {
      CscMatrix x = CscMatrix.of(output);
      record(SolveColumns.of(b.real()), b.values(), SolveColumns.of(x), CscMatrix.valuesOf(output));
      if (decomposition.factors() instanceof CscCholesky cholesky && hasGaps(x, cholesky.lower())) {
        Hazard.of(
                CommonsVectors.anyHandle(b.values()),
                CommonsVectors.anyHandle(decomposition.handles()))
            .warn(Concerns.DROPPED_ZERO);
      }
    }
  }

  private Activity activityWith(double[] b) {
    Activity activity = Activity.of(decomposition.handles(), b);
    Fallback.unless(activity != Activity.GRAPH);
    return activity;
  }

  private void run(Call call) {
    if (decomposition.isPublished()) {
      call.paused();
    } else {
      call.plain();
    }
  }

  private void record(SolveColumns b, double[] handles, SolveColumns x, double[] output) {
    CscFactors factors = decomposition.factors(handles);
    // The pullback must not hold on to the library's objects.
    BlockPullback pullback =
        new SolvePullback(factors, decomposition.realMatrix(), b, x, rowPlaces, solutionPlaces);
    long kept = decomposition.chargeOnce() + 2L * (handles.length + x.values().length);
    double[] results =
        Blocks.record(
            new double[][] {decomposition.handles(), handles}, x.values(), kept, pullback);
    System.arraycopy(results, 0, output, 0, results.length);
  }

  /**
   * Whether the solver has left out an unknown that is coupled to one that it kept, for being 0.
   */
  private static boolean hasGaps(CscMatrix x, CscMatrix lower) {
    for (int k = 0; k < x.width(); k++) {
      boolean[] isKept = new boolean[x.height()];
      for (int at = x.starts()[k]; at < x.starts()[k + 1]; at++) {
        isKept[x.rows()[at]] = true;
      }
      for (int j = 0; j < isKept.length; j++) {
        for (int at = lower.starts()[j]; !isKept[j] && at < lower.starts()[j + 1]; at++) {
          if (isKept[lower.rows()[at]]) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Real values, which lie row by row unless they have a sparse pattern. */
  @SuppressWarnings("ArrayRecordComponent")
  private record SolveColumns(@Nullable CscMatrix pattern, int height, int count, double[] values) {
    static SolveColumns of(CscMatrix matrix) {
      return new SolveColumns(matrix, matrix.height(), matrix.width(), matrix.values());
    }

    /** One column of numbers that are laid out as the values are. */
    double[] read(double[] numbers, int k) {
      double[] column = new double[height];
      forEachPlace(k, (row, at) -> column[row] = numbers[at]);
      return column;
    }

    void write(double[] numbers, int k, double[] column) {
      forEachPlace(k, (row, at) -> numbers[at] = column[row]);
    }

    private void forEachPlace(int k, RowVisitor visitor) {
      if (pattern == null) {
        for (int row = 0; row < height; row++) {
          visitor.visit(row, row * count + k);
        }
      } else {
        for (int at = pattern.starts()[k]; at < pattern.starts()[k + 1]; at++) {
          visitor.visit(pattern.rows()[at], at);
        }
      }
    }
  }

  private interface RowVisitor {
    void visit(int row, int at);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record SolvePullback(
      CscFactors factors,
      @Nullable CscMatrix matrix,
      SolveColumns b,
      SolveColumns x,
      int @Nullable [] rowPlaces,
      int @Nullable [] solutionPlaces)
      implements BlockPullback {
    @Override
    public void addTo(double[][] operands, double[] results) {
      for (int k = 0; k < x.count(); k++) {
        double[] xAdjoints = Reorderings.scatter(x.read(results, k), solutionPlaces);
        if (Arrays.stream(xAdjoints).allMatch(adjoint -> adjoint == 0)) {
          continue;
        }
        double[] bAdjoints = factors.solveTransposed(xAdjoints);
        if (matrix != null && operands[0].length > 0) {
          double[] right = Reorderings.scatter(b.read(b.values(), k), rowPlaces);
          double[] solution = Reorderings.scatter(x.read(x.values(), k), solutionPlaces);
          factors.addShares(
              operands[0],
              matrix,
              new CscFactors.SolvedColumn(right, solution, bAdjoints, xAdjoints));
        }
        if (operands[1].length > 0) {
          b.write(operands[1], k, Reorderings.gather(bAdjoints, rowPlaces));
        }
      }
    }
  }
}
