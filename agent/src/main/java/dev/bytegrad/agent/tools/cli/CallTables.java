package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints a call for people. Numbers keep every digit, so they can be pasted into a test. */
final class CallTables {
  /** One very long name must not push every other row off the screen. */
  private static final int WIDEST_COLUMN = 80;

  private CallTables() {}

  static void print(TextTable table, PrintWriter out) {
    table.limitColumnsTo(WIDEST_COLUMN).lines().forEach(out::println);
  }

  static void print(MeasuredCall call, PrintWriter out) {
    out.println(call.method() + call.signature() + " = " + call.outcome().value());
    double[] gradient = call.outcome().gradient();
    if (gradient != null) {
      out.println();
      print(gradient(call, gradient), out);
    }
    double[][] hessian = call.outcome().hessian();
    if (hessian != null) {
      out.println();
      print(hessian(call.inputs(), hessian), out);
    }
    out.flush();
  }

  private static TextTable gradient(MeasuredCall call, double[] gradient) {
    TextTable table = new TextTable(List.of("input", " value", " derivative"));
    for (int i = 0; i < gradient.length; i++) {
      table.row(List.of(call.inputs().get(i), signed(call.x()[i]), signed(gradient[i])));
    }
    return table;
  }

  private static TextTable hessian(List<String> inputs, double[][] hessian) {
    List<String> header = new ArrayList<>(List.of("Hessian"));
    inputs.forEach(input -> header.add(" " + input));
    TextTable table = new TextTable(header);
    for (int i = 0; i < hessian.length; i++) {
      List<String> row = new ArrayList<>(List.of(inputs.get(i)));
      for (double entry : hessian[i]) {
        row.add(signed(entry));
      }
      table.row(row);
    }
    return table;
  }

  /** Leaves room for a sign, so that first digits line up. */
  private static String signed(double number) {
    String text = Double.toString(number);
    return text.startsWith("-") ? text : " " + text;
  }
}
