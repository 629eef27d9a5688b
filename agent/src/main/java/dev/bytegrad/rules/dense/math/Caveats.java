package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.recorder.ValueProbe;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Scopes;
import dev.bytegrad.internal.rules.kit.Values;

/** Warns of results whose derivatives cannot be vouched for, if the program makes use of them. */
public final class Caveats {
  private Caveats() {}

  /**
   * Whether the library is reading its own factors, for a result that no choice of them changes.
   */
  public static boolean areChoicesHidden() {
    return Scopes.isHiding();
  }

  /**
   * The handles for what plain code left in a matrix that it used as working space. An entry that
   * kept its bits keeps its handle, and any other warns if it is used.
   */
  public static Dense spoiled(Dense before, Dense after) {
    Dense handles = doubted(after, after, before, Concerns.WORKING_SPACE);
    double[] old = before.entries();
    double[] now = after.entries();
    Blocks.runPlain(
        () -> {
          for (int i = 0; i < old.length; i++) {
            if (Double.compare(Values.real(old[i]), now[i]) == 0) {
              handles.data[i] = old[i];
            }
          }
        });
    return handles;
  }

  static void warnOfChoice(Concern concern, double handle) {
    if (!areChoicesHidden()) {
      Hazard.of(handle).warn(concern);
    }
  }

  /**
   * New handles for values that stem from a source, with the derivatives of a formula that may be
   * passive. They warn if they are used.
   */
  static Dense doubted(Dense values, Dense formula, Dense source, Concern concern) {
    double[] sample = {anyHandle(source.entries())};
    Hazard hazard =
        source.rows < BlockSizes.LEAST_ORDER && formula.activity() == Activity.PASSIVE
            ? Hazard.in(Concerns.SMALL_DECOMPOSITION, sample)
            : Hazard.of(sample);
    double[] entries = formula.entries();
    if (Activity.of(entries, sample) != Activity.GRAPH) {
      return values.shaping(
          Blocks.record(
              new double[][] {entries, sample},
              values.entries(),
              0,
              (shares, weights) -> {
                hazard.warn(concern);
                shares[0] = shares[0].length > 0 ? weights : shares[0];
              }));
    }
    double[] active = allActive(entries, sample);
    return values.shaping(
        Hazard.probed(Values.adopt(values.entries(), active), new UseProbe(hazard, concern)));
  }

  /**
   * A copy whose constants are handles of the source's recording too, so that a probe sees them.
   */
  static double[] allActive(double[] values, double[] source) {
    double zero = 0 * anyHandle(source);
    double[] active = values.clone();
    for (int i = 0; i < active.length; i++) {
      active[i] = Values.isActive(active[i]) ? active[i] : active[i] + zero;
    }
    return active;
  }

  private static double anyHandle(double[] values) {
    for (double value : values) {
      if (Values.isActive(value)) {
        return value;
      }
    }
    return 0;
  }

  private record UseProbe(Hazard hazard, Concern concern) implements ValueProbe {
    @Override
    public void reached(double[] marks) {
      if (Spacing.largest(marks) != 0) {
        hazard.warn(concern);
      }
    }

    @Override
    public void weighed(double[] adjoints) {}
  }
}
