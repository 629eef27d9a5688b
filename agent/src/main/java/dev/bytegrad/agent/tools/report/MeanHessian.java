package dev.bytegrad.agent.tools.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The mean Hessian of a few inputs. An entry that was ever not finite stays so. */
final class MeanHessian {
  final List<String> names;

  private final Map<String, Integer> rows = new HashMap<>();
  private final double[][] means;
  private final long[][] counts;

  MeanHessian(List<String> names) {
    this.names = names;
    names.forEach(name -> rows.put(name, rows.size()));
    means = new double[names.size()][names.size()];
    counts = new long[names.size()][names.size()];
  }

  void add(List<String> inputs, double[][] hessian) {
    int[] source = new int[names.size()];
    Arrays.fill(source, -1);
    for (int i = 0; i < inputs.size(); i++) {
      Integer row = rows.get(inputs.get(i));
      if (row != null) {
        source[row] = i;
      }
    }
    for (int i = 0; i < source.length; i++) {
      for (int j = 0; source[i] >= 0 && j < source.length; j++) {
        if (source[j] >= 0 && Double.isFinite(means[i][j])) {
          means[i][j] =
              MeanAndRange.moved(means[i][j], hessian[source[i]][source[j]], ++counts[i][j]);
        }
      }
    }
  }

  /** Whether some call with a Hessian had both inputs. */
  boolean has(int row, int column) {
    return counts[row][column] > 0;
  }

  double get(int row, int column) {
    return means[row][column];
  }
}
