package dev.bytegrad.rules.complex;

/** The warnings of the rules for complex numbers. */
final class ComplexMessages {
  private ComplexMessages() {}

  static String onCut(String function) {
    return "The argument of the complex %s lies exactly on its branch cut. The function jumps if the argument moves across, and the derivatives are those of one side. They are right if it only moves along the cut."
        .formatted(function);
  }
}
