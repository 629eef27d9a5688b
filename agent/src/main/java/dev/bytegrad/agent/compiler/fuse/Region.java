package dev.bytegrad.agent.compiler.fuse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The pending operations that some values need, divided into statements. */
final class Region {
  /** Its operations in the order of their evaluation. */
  final List<Node> nodes = new ArrayList<>();

  final List<Statement> statements = new ArrayList<>();

  /** The leaves that may be active. */
  final Set<Node> leaves = new LinkedHashSet<>();

  /**
   * The region of {@code roots}.
   *
   * @param pending all pending operations, oldest first
   * @param held what the stack and the live variables hold
   */
  Region(List<Node> pending, Collection<Node> roots, Collection<Node> held) {
    Set<Node> inside = cone(pending, roots, Set.of());
    Set<Node> outputs = cone(pending, held, inside);
    outputs.addAll(roots);
    for (Node node : pending) {
      if (inside.contains(node)) {
        nodes.add(node);
      }
    }
    divide(outputs);
  }

  /** Lets the statement that computes {@code sum}'s next value extend the one that it has. */
  void extend(Node sum, Node next) {
    Statement own = null;
    for (Statement statement : statements) {
      if (statement.output.equals(next)) {
        own = statement;
      } else if (statement.sources.contains(sum) || statement.sources.contains(next)) {
        return;
      }
    }
    if (own != null && own.addsTo(sum)) {
      own.sum = sum;
    }
  }

  /** The nodes that {@code roots} lead to, going no further than into {@code stop}. */
  private static Set<Node> cone(List<Node> pending, Collection<Node> roots, Set<Node> stop) {
    Set<Node> cone = new HashSet<>(roots);
    for (int k = pending.size() - 1; k >= 0; k--) {
      Node node = pending.get(k);
      if (cone.contains(node) && !stop.contains(node)) {
        cone.addAll(node.operands);
      }
    }
    return cone;
  }

  /** A value that two statements use becomes a third, so that no partial is worked out twice. */
  private void divide(Set<Node> outputs) {
    Map<Node, Statement> owners = new HashMap<>();
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Node node = nodes.get(k);
      if (outputs.contains(node)) {
        owners.put(node, new Statement(node));
        statements.add(0, Objects.requireNonNull(owners.get(node)));
      }
      Statement owner = Objects.requireNonNull(owners.get(node));
      for (Node operand : node.operands) {
        Statement other = owners.put(operand, owner);
        if (other != null && !other.equals(owner)) {
          outputs.add(operand);
        }
      }
    }
    for (Node node : nodes) {
      Statement owner = Objects.requireNonNull(owners.get(node));
      owner.nodes.add(node);
      for (Node operand : node.operands) {
        if (operand.isPending() ? outputs.contains(operand) : !operand.isPassive()) {
          owner.sources.add(operand);
        }
        if (!operand.isPending() && !operand.isPassive()) {
          leaves.add(operand);
        }
      }
    }
  }
}
