package dev.bytegrad.agent.tools.report;

/** The figures of an input that the page shows. */
final class InputInfluence {
  final String name;
  final MeanAndRange x = new MeanAndRange();
  final MeanAndRange derivative = new MeanAndRange();
  final MeanAndRange effect = new MeanAndRange();

  /** The calls with derivatives that had this input. */
  long calls;

  private double size;
  private double lastX;
  private double lastDerivative;

  InputInfluence(String name) {
    this.name = name;
  }

  void add(double value, double slope) {
    calls++;
    lastX = value;
    lastDerivative = slope;
    x.add(value);
    derivative.add(slope);
    double change = InputScore.effect(value, slope);
    effect.add(change);
    if (Double.isFinite(change)) {
      size = MeanAndRange.moved(size, Math.abs(change), effect.count());
    }
  }

  /** The mean size of the effect; infinite if none was finite. */
  double size() {
    return effect.count() == 0 ? Double.POSITIVE_INFINITY : size;
  }

  /** The mean value, or what stood in its place if none was finite. */
  double typicalX() {
    return x.count() > 0 ? x.mean() : lastX;
  }

  double typicalDerivative() {
    return derivative.count() > 0 ? derivative.mean() : lastDerivative;
  }

  /** The effect of +1%: its mean size, with ± where the sign is not the same in all calls. */
  String change() {
    if (effect.count() == 0) {
      return "not finite";
    }
    return effect.changesSign()
        ? "±" + NumberFormats.of(size)
        : NumberFormats.signed(Math.copySign(size, effect.mean()));
  }
}
