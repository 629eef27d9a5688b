package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Approximation;
import dev.bytegrad.internal.differences.NodeLayout;
import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.differences.PolynomialFit;
import dev.bytegrad.internal.differences.SlopeProfile;
import dev.bytegrad.internal.differences.Window;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gradients over one window, and the limit at its origin that each entry tends to. */
final class NearbyGradients {
  /** Derivatives that differ by less than this share are the same. */
  static final double TOLERANCE = 1e-7;

  /** A derivative is wrong only if it is this many errors from its limit. */
  private static final double SIGNIFICANT = 10;

  private static final double ROUGH = 3e-2;

  private final SlopeProfile profile;
  private final double[] limits;
  private final double[] errors;
  private final double[] sizes;

  private NearbyGradients(SlopeProfile profile, double[][] gradients) {
    this.profile = profile;
    int inputs = gradients[0].length;
    limits = new double[inputs];
    errors = new double[inputs];
    sizes = new double[inputs];
    double[] samples = new double[NodeLayout.COUNT];
    for (int i = 0; i < inputs; i++) {
      for (int node = 0; node < samples.length; node++) {
        samples[node] = gradients[node][i];
      }
      PolynomialFit fit = new PolynomialFit(window().line().layout(), samples);
      Approximation limit = fit.atOrigin(0);
      limits[i] = Math.abs(limit.value()) <= limit.error() ? 0 : limit.value();
      errors[i] = limit.error();
      sizes[i] = fit.size();
    }
  }

  /** Null if the window leaves the function's domain. */
  static @Nullable NearbyGradients sample(Objective f, Window window) {
    double[][] gradients = new double[NodeLayout.COUNT][window.line().origin().length];
    SlopeProfile profile = SlopeProfile.sample(f, window, gradients);
    return profile == null ? null : new NearbyGradients(profile, gradients);
  }

  SlopeProfile profile() {
    return profile;
  }

  Window window() {
    return profile.window();
  }

  double[] limits() {
    return limits;
  }

  double[] errors() {
    return errors;
  }

  /** How far the slopes lie from their polynomial, in units that all windows on a line share. */
  double scatter() {
    return profile.slopes().scatter() / window().width();
  }

  /** The inputs whose entries are too rough here to have a precise limit. */
  BitSet unresolved() {
    double floor =
        SlopeProfile.NEGLIGIBLE * profile.typical()
            + Math.ulp(profile.valueSize()) * window().width();
    return inputsWhere(
        i -> !((errors[i] - TOLERANCE * sizes[i]) * Math.abs(window().reach(i)) <= floor));
  }

  /** The inputs whose entries in a gradient are clearly not the limits. */
  BitSet contradicted(double[] gradient) {
    return inputsWhere(i -> !(Math.abs(gradient[i] - limits[i]) <= allowance(i)));
  }

  /** Whether the window shows the course of an entry, if only through some noise. */
  boolean showsRoughly(int input) {
    return errors[input] <= ROUGH * sizes[input];
  }

  /** The inputs whose limits are clearly not those of another window. */
  BitSet differentFrom(NearbyGradients other) {
    return inputsWhere(
        i -> Math.abs(other.limits[i] - limits[i]) > allowance(i) + other.allowance(i));
  }

  private double allowance(int input) {
    double noise = Math.ulp(profile.typical()) / Math.abs(window().reach(input));
    return SIGNIFICANT * (errors[input] + noise) + TOLERANCE * Math.abs(limits[input]);
  }

  private BitSet inputsWhere(IntPredicate test) {
    BitSet inputs = new BitSet();
    IntStream.range(0, limits.length).filter(test).forEach(inputs::set);
    return inputs;
  }
}
