package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.Guards;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.internal.refusal.Refusals;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import dev.bytegrad.internal.text.PrintableText;
import java.util.Locale;

/** The nodes and guards of a graph of real values, in words close to Java's. */
record GraphWording(Graph graph) {
  private static final int MOST_LINES = 1_000_000;

  /** The relation for each set of the {@link Ordering} bits less, equal and greater. */
  private static final String[] RELATIONS = {
    "unordered with", "<", "==", "<=", ">", "!=", ">=", "ordered with"
  };

  GraphWording {
    long lines = (long) graph.size() + graph.guards().size();
    if (lines > MOST_LINES) {
      throw Refusals.of(
          String.format(
              Locale.ROOT,
              "The recording has %,d inputs, operations and decisions, and at most %,d can be"
                  + " shown. Record a smaller case, or a part of the function.",
              lines,
              MOST_LINES));
    }
  }

  /** An input is x0, x1 and so on, an operation v0, v1 and so on, and a constant its number. */
  String name(int operand) {
    if (operand < 0) {
      return String.valueOf(graph.valueOf(operand));
    }
    return operand < graph.inputs() ? "x" + operand : "v" + (operand - graph.inputs());
  }

  String definition(int node) {
    return node < graph.inputs() ? name(node) : name(node) + " = " + formula(node);
  }

  String source(int node) {
    return node < graph.inputs() ? "input" : line(graph.sites()[node]);
  }

  String condition(int guard) {
    Guards guards = graph.guards();
    Decision kind = GraphReplay.kind(guards, guard);
    String a = name(guards.left()[guard]);
    if (kind != Decision.COMPARE) {
      return "guard " + a + ": " + GraphReplay.noun(kind);
    }
    String relation = RELATIONS[guards.outcomes()[guard] & ~Ordering.UNORDERED];
    return "guard " + a + " " + relation + " " + name(guards.right()[guard]);
  }

  String sourceOfGuard(int guard) {
    return line(graph.guards().sites()[guard]);
  }

  private String formula(int node) {
    Op op = Op.of(graph.ops()[node]);
    String a = name(graph.left()[node]);
    String b = name(graph.right()[node]);
    if (op.symbol().length() == 1) {
      return op.arity() == 1 ? op.symbol() + a : a + " " + op.symbol() + " " + b;
    }
    return op.symbol() + "(" + (op.arity() == 1 ? a : a + ", " + b) + ")";
  }

  private static String line(int site) {
    return PrintableText.of(Sites.name(site));
  }
}
