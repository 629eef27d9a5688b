package dev.bytegrad.internal.differences;

/**
 * The points {@code origin + t * direction}, on both sides of the origin or for positive t alone.
 * Each entry of the direction is about as large as its input, so t is a relative move.
 */
public record Line(double[] origin, double[] direction, NodeLayout layout) {
  /** The line on which one input moves alone. */
  static Line axis(double[] origin, int input, double scale, NodeLayout layout) {
    double[] direction = new double[origin.length];
    direction[input] = scale;
    return new Line(origin, direction, layout);
  }

  /** The size by which the moves of an input are measured. */
  public static double scaleOf(double input) {
    return Math.abs(input) < Double.MIN_NORMAL ? 1 : Math.abs(input);
  }

  /** This line with only a range of the inputs moving. */
  public Line restrictedTo(int from, int to) {
    double[] part = new double[direction.length];
    System.arraycopy(direction, from, part, from, to - from);
    return new Line(origin, part, layout);
  }

  public Window window(int rung) {
    return new Window(this, Rungs.width(rung));
  }
}
