package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.recorder.ValueProbe;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.netlib.algebra.Taken;
import java.util.Arrays;

/**
 * Values that depend on the inputs but have no derivative. They count as constants, and there is a
 * warning if a result turns out to depend on them.
 *
 * @param evenUnweighted whether it is enough that a result is computed from them, with a slope of 0
 */
record Underived(Hazard hazard, Concern concern, boolean evenUnweighted) implements ValueProbe {
  /** The handles of real values that were computed from {@code source}, which gets pinned. */
  static double[] handles(
      double[] values, double[] source, Concern concern, boolean evenUnweighted) {
    double anchor = Taken.anyHandle(source);
    if (!Values.isActive(anchor)) {
      return values;
    }
    Values.pin(source);
    double[] handles = new double[values.length];
    for (int i = 0; i < handles.length; i++) {
      handles[i] = Values.adopt(values[i], values[i] + 0 * anchor);
    }
    return Hazard.probed(handles, new Underived(Hazard.of(anchor), concern, evenUnweighted));
  }

  @Override
  public void reached(double[] marks) {
    if (evenUnweighted) {
      weighed(marks);
    }
  }

  @Override
  public void weighed(double[] adjoints) {
    if (Arrays.stream(adjoints).anyMatch(adjoint -> adjoint != 0)) {
      hazard.warn(concern);
    }
  }
}
