package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.core.ops.Op;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One value that leaves a region, and the operations that only it uses. */
final class Statement {
  final Node output;

  /** Its operations in the order of their evaluation, with the output last. */
  final List<Node> nodes = new ArrayList<>();

  /** What it depends on: leaves that may be active, and the outputs of earlier statements. */
  final Set<Node> sources = new LinkedHashSet<>();

  /** The running sum that this statement extends, if it does. */
  @Nullable Node sum;

  Statement(Node output) {
    this.output = output;
  }

  /** Whether the output is {@code leaf} plus terms that do not use it. */
  boolean addsTo(Node leaf) {
    Node part = leaf;
    while (!part.equals(output)) {
      Node user = onlyUser(part);
      if (user == null || !(user.op == Op.ADD || (user.op == Op.SUB && isFirst(part, user)))) {
        return false;
      }
      part = user;
    }
    return true;
  }

  private static boolean isFirst(Node operand, Node user) {
    return user.operands.get(0).equals(operand);
  }

  private @Nullable Node onlyUser(Node part) {
    Node user = null;
    for (Node node : nodes) {
      for (Node operand : node.operands) {
        if (operand.equals(part)) {
          if (user != null) {
            return null;
          }
          user = node;
        }
      }
    }
    return user;
  }
}
