package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.compiler.fuse.Partials.Term;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.tape.Links;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds the kind of each of a statement's {@link Links}, from the operations on the way to it. */
final class LinkKinds {
  private final Map<Node, Set<Node>> sourcesOf = new HashMap<>();
  private final Map<Node, Long> kinds = new HashMap<>();

  LinkKinds(Statement statement) {
    for (Node node : statement.nodes) {
      Set<Node> sources = new HashSet<>();
      for (Node operand : node.operands) {
        sources.addAll(sourcesOf(operand));
      }
      sourcesOf.put(node, sources);
    }
    for (int k = statement.nodes.size() - 1; k >= 0; k--) {
      Node node = statement.nodes.get(k);
      for (Node operand : node.operands) {
        long kind = passed(node, operand);
        kinds.put(operand, rank(kind) > rank(of(operand)) ? kind : of(operand));
      }
    }
  }

  /** A constant partial that is not 0 needs no kind. */
  long of(Node source, Term partial) {
    if (partial.isConstant() && partial.factor() != 0) {
      return Links.ORDINARY;
    }
    long kind = of(source);
    return kind == Links.ORDINARY && source.boxed == Node.NO_SLOT ? Links.UNSTORED : kind;
  }

  private long of(Node source) {
    return kinds.getOrDefault(source, Links.ORDINARY);
  }

  private long passed(Node node, Node operand) {
    long above = of(node);
    if (above == Links.GATED || isGate(node)) {
      return Links.GATED;
    }
    Node a = node.operands.get(0);
    Node b = node.operands.get(node.operands.size() - 1);
    if (node.op != Op.MUL || a.isPassive() || b.isPassive()) {
      return above;
    }
    // The square of a stored value shows by that value.
    boolean isSquared = operand.boxed == Node.NO_SLOT && sourcesOf(a).equals(sourcesOf(b));
    return isSquared ? Links.SQUARED : above;
  }

  private Set<Node> sourcesOf(Node node) {
    return sourcesOf.getOrDefault(node, node.isPassive() ? Set.of() : Set.of(node));
  }

  /** Of two ways to one source, the one that may hide more counts. */
  private static int rank(long kind) {
    return kind == Links.SQUARED ? 2 : kind == Links.GATED ? 1 : 0;
  }

  private static boolean isGate(Node node) {
    if (node.op == Op.MUL) {
      return mayBePassiveZero(node.operands.get(0)) || mayBePassiveZero(node.operands.get(1));
    }
    return node.op != null && node.op.compares();
  }

  private static boolean mayBePassiveZero(Node factor) {
    return factor.isPassive() && (factor.constant == null || factor.constant == 0);
  }
}
