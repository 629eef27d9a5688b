package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Eigenvalues or singular values with their sets of vectors, or the adjoints of those. Vector
 * {@code i} of each set is its column {@code i}, and belongs to value {@code i}.
 */
@SuppressWarnings("ArrayRecordComponent")
record Spectrum(double[] values, Dense... sides) {
  /** All the numbers in one array. */
  double[] joined() {
    double[] all = Arrays.copyOf(values, size());
    Dense[] targets = shaping(all).sides;
    for (int k = 0; k < sides.length; k++) {
      targets[k].setAll(sides[k]);
    }
    return all;
  }

  /** Undoes {@link #joined}. The vectors are views. */
  Spectrum shaping(double[] all) {
    Dense[] views = new Dense[sides.length];
    int at = values.length;
    for (int k = 0; k < sides.length; k++) {
      views[k] = new Dense(all, at, sides[k].rows, sides[k].columns, sides[k].columns, 1);
      at += sides[k].size();
    }
    return new Spectrum(Arrays.copyOf(all, values.length), views);
  }

  /**
   * The handles of this real spectrum.
   *
   * @param singular whether it holds singular values, with the longer vectors first
   * @param formula gives the spectrum by single operations
   * @param pullback gives the adjoint of {@code a} from the spectrum and its adjoint
   */
  Spectrum handlesFor(
      Dense a,
      boolean singular,
      Function<Refinement, Spectrum> formula,
      BiFunction<Spectrum, Spectrum, Dense> pullback) {
    double[][] operands = {a.entries()};
    double[] results = joined();
    Spectrum kept = shaping(results);
    double[] handles;
    if (Activity.of(operands) == Activity.GRAPH) {
      Refinement plan = new Refinement(a, !new Spacing(values).hasTies());
      double[] refined = Caveats.allActive(formula.apply(plan).joined(), operands[0]);
      handles = plan.adopt(Dense.column(results), Dense.column(refined)).data;
    } else {
      handles =
          Blocks.record(
              operands,
              results,
              results.length,
              (shares, weights) ->
                  shares[0] = pullback.apply(kept, kept.shaping(weights)).entries());
    }
    return shaping(TieProbe.watch(kept, singular, handles));
  }

  private int size() {
    int size = values.length;
    for (Dense side : sides) {
      size += side.size();
    }
    return size;
  }
}
