package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Approximation;
import dev.bytegrad.internal.text.TextTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The words in which {@code verify} and {@code check} say what they found. */
public final class VerificationText {
  static final String NESTED =
      "verify and check compare plain values near x, so they cannot run inside a function that is"
          + " being differentiated. Call them on the whole function, from outside.";

  private static final int MOST_INPUTS = 10;

  private VerificationText() {}

  static String notFinite(int input, double value) {
    return "x[%s] is %s, so no point is near x. Leave that input out of x.".formatted(input, value);
  }

  /** What a diagnosis means for the gradient. */
  public static String ofGradient(Diagnosis diagnosis) {
    return switch (diagnosis) {
      case RIGHT -> "the recorded gradient is the function's.";
      case WRONG_AT_THE_POINT ->
          "the recorded gradient is wrong at x alone. This is the limit of those around x.";
      case WRONG_ALL_AROUND ->
          "the recorded gradient is wrong around x too. This comes from differences of values.";
      case UNRECORDED -> "the function cannot be recorded. This comes from differences of values.";
      case KINK -> "the function has a kink or a singularity at x. This is the recorded gradient.";
      case JUMP -> "the function jumps at x. This is the recorded gradient.";
      case ISOLATED ->
          "the function has no value on either side of x. This is the recorded gradient.";
    };
  }

  /** What a diagnosis means for the Hessian. */
  public static String ofHessian(Diagnosis diagnosis) {
    return switch (diagnosis) {
      case RIGHT -> "the recorded Hessian is the function's.";
      case WRONG_AT_THE_POINT ->
          "the recorded Hessian is wrong at x alone. This is the limit of those around x.";
      case WRONG_ALL_AROUND, UNRECORDED ->
          "no recording around x has the right Hessian. This comes from differences.";
      case KINK, JUMP, ISOLATED ->
          "the function has no second derivative at x. This is the recorded Hessian.";
    };
  }

  /** The lines about a gradient: the verdict, the entries concerned, and any refusal. */
  public static List<String> lines(String verdict, Verification verification) {
    GradientConclusion conclusion = verification.gradient();
    List<String> lines = new ArrayList<>();
    lines.add(verdict + ": " + ofGradient(conclusion.diagnosis()));
    lines.add("value " + conclusion.claim().value() + likelyError(conclusion.error()));
    if (!conclusion.concerned().isEmpty()) {
      lines.addAll(entries(conclusion));
    }
    if (verification.refusal() != null) {
      lines.add("refused: " + verification.refusal());
    }
    return lines;
  }

  /** The lines about a Hessian. */
  public static List<String> lines(String verdict, HessianConclusion conclusion) {
    String rows = conclusion.concerned().isEmpty() ? "none" : listed(conclusion.concerned());
    return List.of(
        verdict + ": " + ofHessian(conclusion.diagnosis()),
        "rows concerned: " + rows + likelyError(conclusion.error()));
  }

  public static String warning(Object warning) {
    return "warning at " + warning;
  }

  /** The first line of a check. */
  public static String values(double recorded, double plain, boolean agree) {
    return "value %s, plain call %s: %s".formatted(recorded, plain, agreement(agree));
  }

  /** The table of a check, still without rows. */
  public static TextTable checkTable() {
    return new TextTable("input", "x", "gradient", "finite difference", "gap", "uncertainty", "")
        .alignNumbersRight();
  }

  /** The row of one input in a check. */
  public static List<String> checkRow(
      int input, double x, double recorded, Approximation difference, boolean agrees) {
    String verdict =
        difference.isKnown() ? agreement(agrees) : "UNCHECKED: f has no value on either side";
    return List.of(
        String.valueOf(input),
        format("%.6g", x),
        format("%.10g", recorded),
        format("%.10g", difference.value()),
        format("%.1e", Math.abs(recorded - difference.value())),
        format("%.0e", difference.margin()),
        verdict);
  }

  private static String agreement(boolean agrees) {
    return agrees ? "ok" : "DIFFERS";
  }

  private static String likelyError(double error) {
    return Double.isFinite(error) ? "; derivatives to within about " + format("%.0e", error) : "";
  }

  private static List<String> entries(GradientConclusion conclusion) {
    Claim claim = conclusion.claim();
    TextTable table = new TextTable("input", "x", "recorded", "returned").alignNumbersRight();
    for (int i : conclusion.concerned().stream().limit(MOST_INPUTS).toArray()) {
      table.row(
          String.valueOf(i),
          format("%.6g", claim.x()[i]),
          format("%.8g", claim.gradient()[i]),
          format("%.8g", conclusion.gradient()[i]));
    }
    List<String> lines = new ArrayList<>(table.lines().toList());
    if (conclusion.concerned().cardinality() > MOST_INPUTS) {
      lines.add(rest(conclusion.concerned()).strip());
    }
    return lines;
  }

  private static String listed(BitSet inputs) {
    return inputs.stream()
        .limit(MOST_INPUTS)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(", ", "", rest(inputs)));
  }

  private static String rest(BitSet inputs) {
    int more = inputs.cardinality() - MOST_INPUTS;
    return more > 0 ? " and " + more + " more" : "";
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
  private static String format(String pattern, double number) {
    return String.format(Locale.ROOT, pattern, number);
  }
}
