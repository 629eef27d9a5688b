package dev.bytegrad.agent.tools.cli;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A word after the method in {@code eval}: a number, a truth value, or an array in brackets. */
record EvalArgument(String text) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|NaN|Infinity)");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");

  /** Fails unless the word is one of the three. */
  static EvalArgument of(String word) {
    EvalArgument operand = new EvalArgument(word.strip());
    if (operand.isArray()) {
      operand.elements().forEach(EvalArgument::requireNumber);
    } else if (!operand.isBoolean()) {
      operand.requireNumber();
    }
    return operand;
  }

  boolean isArray() {
    return text.startsWith("[") && text.endsWith("]");
  }

  boolean isNumber() {
    return NUMBER.matcher(text).matches();
  }

  List<EvalArgument> elements() {
    String inside = text.substring(1, text.length() - 1).strip();
    return inside.isEmpty()
        ? List.of()
        : Arrays.stream(inside.split("\\s*,\\s*|\\s+", -1)).map(EvalArgument::new).toList();
  }

  double number() {
    return Double.parseDouble(text);
  }

  /** Whether the word can be given for a parameter of this type. */
  boolean fits(Class<?> type) {
    if (type == int.class || type == long.class) {
      int bits = type == int.class ? Integer.SIZE : Long.SIZE;
      return WHOLE.matcher(text).matches() && new BigInteger(text).bitLength() < bits;
    }
    return (type == double.class && isNumber())
        || (type == double[].class && isArray())
        || (type == boolean.class && isBoolean());
  }

  /** The value for an {@code int}, {@code long} or {@code boolean}, which has no derivative. */
  Object passive(Class<?> type) {
    if (type == boolean.class) {
      return Boolean.valueOf(text);
    }
    return type == int.class ? (Object) Integer.valueOf(text) : (Object) Long.valueOf(text);
  }

  private boolean isBoolean() {
    return text.equals("true") || text.equals("false");
  }

  private void requireNumber() {
    if (text.matches("--?[a-zA-Z].*") && !isNumber()) {
      throw CommandFailure.usage(
          "Unknown option: '" + text + "'. eval has -cp, --hessian and --json.");
    }
    if (!isNumber()) {
      throw CommandFailure.usage(
          "'"
              + text
              + "' is not a number. Write numbers as 0.25 or 1e-3 with spaces between them,"
              + " and an array as '[1,2,3]'.");
    }
  }
}
