package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import java.util.Arrays;
import java.util.List;

/** The whole Hessian by whichever reverse sweep is cheaper. */
public final class DenseHessian {
  /** With so few inputs, one block of unit vectors costs less than keeping edges. */
  private static final int FEW_INPUTS = 8;

  private DenseHessian() {}

  /** The mean of the Hessians of these {@link TieSides#sides}. */
  public static double[][] reverse(List<Linearization> sides) {
    ChainRule rule = sides.get(0).rule();
    int inputs = sides.get(0).graph().inputs();
    double share = 1.0 / sides.size();
    double[][] hessian = DenseMatrices.zeros(inputs, inputs, DenseMatrices.SPARSE_HESSIAN);
    if (rule.isPlain() && inputs > FEW_INPUTS) {
      if (pushEdges(sides, share, hessian)) {
        return hessian;
      }
      Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
    }
    EntrySink sum = (i, j, value) -> hessian[i][j] = rule.plusTimes(hessian[i][j], 1, value);
    for (Linearization side : sides) {
      HessianProducts.of(side, share).lowerTriangle(sum);
    }
    return DenseMatrices.mirrored(hessian);
  }

  /** Fills in both triangles, and says whether they can be used. */
  private static boolean pushEdges(List<Linearization> sides, double share, double[][] hessian) {
    HessianSpotCheck check = new HessianSpotCheck(sides.get(0).graph());
    for (Linearization side : sides) {
      if (!new EdgePushing(side, false, (i, j, w) -> hessian[i][j] += w).run(share, check)) {
        return false;
      }
    }
    double[][] whole = DenseMatrices.mirrored(hessian);
    for (int i = 0; i < whole.length; i++) {
      for (int j = 0; j < whole.length; j++) {
        check.add(i, j, whole[i][j]);
      }
    }
    return check.passes();
  }
}
