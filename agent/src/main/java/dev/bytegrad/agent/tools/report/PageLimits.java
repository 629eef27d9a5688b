package dev.bytegrad.agent.tools.report;

/**
 * How much of each kind a method may show. The more methods share a page, the less each gets.
 *
 * @param bars inputs in the tornado chart
 * @param listed inputs in the chart and the list after it
 * @param points steps along a chart over the calls
 * @param side rows of the heat map
 * @param messages warnings, and as many refusals
 */
record PageLimits(int bars, int listed, int points, int side, int messages) {
  static PageLimits among(int methods) {
    return new PageLimits(
        share(4000, methods, 5, 20),
        share(10_000, methods, 5, 1000),
        share(10_000, methods, 10, 200),
        share(1000, methods, 4, 20),
        share(4000, methods, 3, 100));
  }

  private static int share(int total, int methods, int least, int most) {
    return Math.max(least, Math.min(most, total / Math.max(1, methods)));
  }
}
