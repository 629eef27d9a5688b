package dev.bytegrad.internal.differences;

import static dev.bytegrad.internal.differences.NodeLayout.COUNT;
import static dev.bytegrad.internal.differences.NodeLayout.STEPS;

import java.util.function.IntPredicate;

/**
 * The nodes on a line up to some width. A position in it is a share of that width, and a slope is
 * the change for each unit of position.
 */
public final class Window {
  private final Line line;
  private final double width;

  /** Rounded to whole ulps of each input, so that the nodes lie exactly on one line. */
  private final double[] step;

  Window(Line line, double width) {
    this.line = line;
    this.width = width;
    double[] origin = line.origin();
    step = new double[origin.length];
    for (int i = 0; i < step.length; i++) {
      step[i] = (origin[i] + line.direction()[i] * width / STEPS) - origin[i];
    }
  }

  public Line line() {
    return line;
  }

  public double width() {
    return width;
  }

  /** A window on the same line that is so many times as wide. */
  public Window times(double factor) {
    return new Window(line, factor * width);
  }

  /** A window of the same width on another line. */
  public Window on(Line other) {
    return new Window(other, width);
  }

  /** How far an input has moved at the end of the window. */
  public double reach(int input) {
    return STEPS * step[input];
  }

  public double[] node(int node) {
    return afterSteps(line.layout().steps(node));
  }

  double[] at(double position) {
    return afterSteps(position * STEPS);
  }

  /** The slope that a gradient predicts. Inputs that do not move do not count, even if NaN. */
  public double slopeOf(double[] gradient) {
    double sum = 0;
    for (int i = 0; i < step.length; i++) {
      if (step[i] != 0) {
        sum += gradient[i] * step[i];
      }
    }
    return STEPS * sum;
  }

  /** Whether a test holds at each node. It starts at the ends, which leave a domain first. */
  static boolean holdsAtEachNode(IntPredicate test) {
    for (int k = 0; k < COUNT / 2; k++) {
      if (!test.test(COUNT - 1 - k) || !test.test(k)) {
        return false;
      }
    }
    return true;
  }

  private double[] afterSteps(double steps) {
    double[] point = line.origin().clone();
    for (int i = 0; i < point.length; i++) {
      if (step[i] != 0) {
        point[i] += steps * step[i];
      }
    }
    return point;
  }
}
