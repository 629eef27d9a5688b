package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.core.ops.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A double within one basic block. It is a constant, a leaf that lives in local variables, or an
 * operation that is pending until something needs its result, and then becomes a leaf.
 */
final class Node {
  static final int NO_SLOT = -1;

  final @Nullable Double constant;
  final @Nullable AbstractInsnNode insn;
  final @Nullable Op op;

  /** The operands, for as long as the operation is pending. */
  List<Node> operands;

  /** Where the value is as the program sees it, perhaps a handle. */
  int boxed = NO_SLOT;

  /** Where the real value is. */
  int value = NO_SLOT;

  /** Where the tape index is. A leaf with a value and no index is passive. */
  int index = NO_SLOT;

  /** The variable that this was read from at the block's start, if any. */
  @Nullable Home home;

  private Node(
      @Nullable Double constant,
      @Nullable AbstractInsnNode insn,
      @Nullable Op op,
      List<Node> operands) {
    this.constant = constant;
    this.insn = insn;
    this.op = op;
    this.operands = operands;
  }

  static Node constant(double value) {
    return new Node(value, null, null, List.of());
  }

  static Node passive(int slot) {
    Node node = new Node(null, null, null, List.of());
    node.value = slot;
    return node;
  }

  static Node boxed(int slot) {
    Node node = new Node(null, null, null, List.of());
    node.boxed = slot;
    return node;
  }

  static Node at(Home home) {
    Node node = passive(home.value);
    node.index = home.index;
    node.home = home;
    return node;
  }

  static Node pending(AbstractInsnNode insn, Op op, List<Node> operands) {
    return new Node(null, insn, op, operands);
  }

  boolean isPending() {
    return !operands.isEmpty();
  }

  /** Whether the compiler can tell that this never depends on an input. */
  boolean isPassive() {
    return !isPending() && boxed == NO_SLOT && index == NO_SLOT;
  }
}
