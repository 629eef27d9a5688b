package dev.bytegrad.agent.watch.calls;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.bytegrad.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one line as a call. Keys that it does not know are skipped: later releases may add some.
 */
final class CallParser {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final JsonParser json;
  private final List<Warning> warnings = new ArrayList<>();
  private String key = "";
  private String signature = "";
  private @Nullable String method;
  private @Nullable Long number;
  private @Nullable List<String> inputs;
  private double @Nullable [] x;
  private @Nullable Double value;
  private double @Nullable [] gradient;
  private double @Nullable [][] hessian;
  private @Nullable String refused;

  private CallParser(JsonParser json) {
    this.json = json;
  }

  /**
   * The call on a line.
   *
   * @throws IOException if the line is not JSON
   * @throws IllegalArgumentException if it is JSON, but not a call
   */
  static MeasuredCall parse(String line) throws IOException {
    try (JsonParser json = JSON.createParser(line)) {
      return new CallParser(json).call();
    }
  }

  private MeasuredCall call() throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new IllegalArgumentException("it is not a JSON object");
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      key = json.currentName();
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        member();
      }
    }
    if (json.nextToken() != null) {
      throw new IllegalArgumentException("more follows the call, which needs a line to itself");
    }
    return checked();
  }

  private void member() throws IOException {
    switch (key) {
      case "method" -> method = text();
      case "signature" -> signature = text();
      case "call" -> number = count();
      case "inputs" -> inputs = list(this::text);
      case "x" -> x = numbers();
      case "value" -> value = number();
      case "gradient" -> gradient = numbers();
      case "hessian" -> hessian = list(this::numbers).toArray(new double[0][]);
      case "refused" -> refused = text();
      case "warnings" -> warnings.addAll(list(this::warning));
      default -> json.skipChildren();
    }
  }

  private MeasuredCall checked() {
    String name = required("method", method);
    List<String> names = required("inputs", inputs);
    double[] point = required("x", x);
    requireLength("\"x\"", point.length, names);
    CallOutcome outcome;
    if (refused != null) {
      outcome = new CallOutcome(value == null ? Double.NaN : value, null, null, refused, warnings);
    } else {
      requireLength("\"gradient\"", required("gradient", gradient).length, names);
      if (hessian != null) {
        requireLength("\"hessian\"", hessian.length, names);
        for (double[] row : hessian) {
          requireLength("a row of \"hessian\"", row.length, names);
        }
      }
      outcome = new CallOutcome(required("value", value), gradient, hessian, null, warnings);
    }
    return new MeasuredCall(name, signature, required("call", number), names, point, outcome);
  }

  private static <T> T required(String name, @Nullable T member) {
    if (member == null) {
      throw new IllegalArgumentException("it has no \"" + name + "\"");
    }
    return member;
  }

  private static void requireLength(String what, int length, List<String> names) {
    if (length != names.size()) {
      throw new IllegalArgumentException(
          what + " has length " + length + ", but \"inputs\" has length " + names.size());
    }
  }

  private Warning warning() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      return new Warning("", text());
    }
    String location = "";
    String message = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      switch (name) {
        case "location" -> location = text();
        case "message" -> message = text();
        default -> json.skipChildren();
      }
    }
    return new Warning(location, message);
  }

  private <T> List<T> list(Item<T> item) throws IOException {
    expect(json.currentToken() == JsonToken.START_ARRAY, "an array");
    List<T> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      items.add(item.read());
    }
    return items;
  }

  private double[] numbers() throws IOException {
    expect(json.currentToken() == JsonToken.START_ARRAY, "an array");
    double[] values = new double[8];
    int count = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
      values[count++] = number();
    }
    return Arrays.copyOf(values, count);
  }

  private double number() throws IOException {
    if (json.currentToken().isNumeric()) {
      return json.getDoubleValue();
    }
    String word = json.getText();
    expect(word.equals("NaN") || word.equals("Infinity") || word.equals("-Infinity"), "a number");
    return Double.parseDouble(word);
  }

  private long count() throws IOException {
    boolean whole = json.currentToken().isNumeric() && json.getDoubleValue() % 1 == 0;
    expect(whole && json.getLongValue() >= 0, "a count");
    return json.getLongValue();
  }

  private String text() throws IOException {
    expect(json.currentToken() == JsonToken.VALUE_STRING, "a string");
    return json.getText();
  }

  private void expect(boolean met, String wanted) throws IOException {
    if (!met) {
      String found = json.getText();
      found = found.length() > 40 ? found.substring(0, 40) + "..." : found;
      throw new IllegalArgumentException(
          "\"" + key + "\" has '" + found + "' where " + wanted + " belongs");
    }
  }

  private interface Item<T> {
    T read() throws IOException;
  }
}
