package dev.bytegrad.internal.differences;

import java.util.List;

/**
 * Second derivatives from values. Each starts from the window that suited the first derivatives:
 * noise harms a second derivative more, so its best window is no narrower.
 */
public final class SecondDifferences {
  private static final double WIDENING = 4;

  private SecondDifferences() {}

  /** The second derivative by one input. */
  public static Approximation pure(Objective f, PartialDifference first) {
    double reach = reachOf(first);
    return curvature(f, List.of(first)).over(reach).over(reach);
  }

  /** The second derivative by two inputs, given that by each. */
  public static Approximation mixed(
      Objective f, PartialDifference a, Approximation byA, PartialDifference b, Approximation byB) {
    double ratio = reachOf(a) / reachOf(b);
    Approximation both = curvature(f, List.of(a, b)).over(reachOf(a)).over(reachOf(b));
    Approximation ofA = byA.over(1 / ratio);
    Approximation ofB = byB.over(ratio);
    return new Approximation(
            both.value() - ofA.value() - ofB.value(), both.error() + ofA.error() + ofB.error())
        .over(2);
  }

  /** The second derivative by position, in a window where each of these inputs has its reach. */
  private static Approximation curvature(Objective f, List<PartialDifference> inputs) {
    Line line = lineOf(inputs);
    double share = 1;
    Approximation best = curvature(f, line, share);
    // Inputs that each have room may leave the domain together.
    while (!best.isKnown() && share > 1e-3) {
      share /= WIDENING;
      best = curvature(f, line, share);
    }
    double widest = Rungs.width(0) / widestOf(inputs);
    for (share *= WIDENING; share <= 1.1 * widest && !best.isWithin(1e-8); share *= WIDENING) {
      Approximation wider = curvature(f, line, share);
      if (!wider.improves(best)) {
        break;
      }
      best = wider;
    }
    return best;
  }

  private static Approximation curvature(Objective f, Line line, double share) {
    ValueProfile profile = ValueProfile.sample(f, new Window(line, share));
    return profile == null ? Approximation.UNKNOWN : profile.fit().atOrigin(2).over(share * share);
  }

  private static Line lineOf(List<PartialDifference> inputs) {
    double[] origin = inputs.get(0).profile().window().line().origin();
    double[] direction = new double[origin.length];
    NodeLayout layout = NodeLayout.BOTH_SIDES;
    for (PartialDifference first : inputs) {
      direction[first.input()] = reachOf(first);
      if (first.profile().window().line().layout() == NodeLayout.ONE_SIDE) {
        layout = NodeLayout.ONE_SIDE;
      }
    }
    return new Line(origin, direction, layout);
  }

  private static double widestOf(List<PartialDifference> inputs) {
    return inputs.stream().mapToDouble(first -> startOf(first).width()).max().orElseThrow();
  }

  private static double reachOf(PartialDifference first) {
    return startOf(first).reach(first.input());
  }

  private static Window startOf(PartialDifference first) {
    Window window = first.profile().window();
    return window.width() > Rungs.width(Rungs.FIRST) ? window.line().window(Rungs.FIRST) : window;
  }
}
