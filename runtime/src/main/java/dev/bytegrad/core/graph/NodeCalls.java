package dev.bytegrad.core.graph;

import org.jspecify.annotations.Nullable;

/** The nodes of a graph whose values came from a {@link Callee}. */
public final class NodeCalls {
  /** For a graph that has none. */
  public static final NodeCalls NONE = new NodeCalls(new NodeCall[0]);

  /** One call. Its arguments are operands, as in {@link Graph}. */
  public record NodeCall(Callee callee, int first, int second, int third) {}

  private final @Nullable NodeCall[] byNode;

  NodeCalls(@Nullable NodeCall[] byNode) {
    this.byNode = byNode;
  }

  /** The call that gave a node its value, or null if the table of operations did. */
  public @Nullable NodeCall at(int node) {
    return node < byNode.length ? byNode[node] : null;
  }
}
