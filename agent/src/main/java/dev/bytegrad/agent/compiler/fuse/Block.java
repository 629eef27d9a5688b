package dev.bytegrad.agent.compiler.fuse;

import static org.objectweb.asm.Type.DOUBLE_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.core.ops.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** What the compiler knows within one basic block: the node behind each double. */
final class Block {
  /**
   * An entry for each value on the program's stack: a {@link Node} for a double, which is not on
   * the real stack, and for anything else a token that is equal where the values must be.
   */
  final List<Object> stack = new ArrayList<>();

  final Map<Integer, Node> variables = new TreeMap<>();
  final Loads loads = new Loads();

  private final Emitter emit;
  private final BytecodeWriter code;
  private final Homes homes;
  private final List<Node> pending = new ArrayList<>();

  /** A block that starts with nothing. */
  Block(Emitter emit, Homes homes) {
    this.emit = emit;
    this.homes = homes;
    code = emit.code;
    code.giveBack(homes.end());
  }

  /** A block that starts with every double at home. */
  Block(Emitter emit, Homes homes, Frame<BasicValue> frame, BitSet live) {
    this(emit, homes);
    for (int p = 0; p < frame.getStackSize(); p++) {
      boolean isDouble = frame.getStack(p).equals(BasicValue.DOUBLE_VALUE);
      stack.add(isDouble ? Node.at(homes.place(p)) : new Object());
    }
    for (int v = live.nextSetBit(0); v >= 0; v = live.nextSetBit(v + 1)) {
      variables.put(v, Node.at(homes.variable(v)));
    }
  }

  Object pop() {
    return stack.remove(stack.size() - 1);
  }

  /** The top of the stack, which can be changed through the list. */
  List<Object> top(int count) {
    return stack.subList(stack.size() - count, stack.size());
  }

  /** Replaces the operands on the stack with an operation on them. */
  void apply(AbstractInsnNode insn, Op op) {
    List<Node> operands = doubles(top(op.arity()));
    top(op.arity()).clear();
    boolean passive = true;
    for (Node operand : operands) {
      passive &= operand.isPassive();
    }
    if (passive) {
      for (Node operand : operands) {
        emit.value(operand);
      }
      insn.accept(code.out);
      stack.add(Node.passive(code.save(DOUBLE_TYPE)));
    } else {
      pending.add(Node.pending(insn, op, operands));
      stack.add(pending.get(pending.size() - 1));
    }
  }

  /** Computes the doubles among the top of the stack. */
  void evaluate(int count, BitSet live) {
    write(new Region(pending, doubles(top(count)), held(live)));
  }

  /** Computes all that is still needed, and moves it to where the next block expects it. */
  void settle(BitSet live) {
    List<Node> held = held(live);
    Region region = new Region(pending, held, held);
    Map<Home, Node> moves = new LinkedHashMap<>();
    for (int p = 0; p < stack.size(); p++) {
      if (stack.get(p) instanceof Node node) {
        moves.put(homes.place(p), node);
      }
    }
    for (int v = live.nextSetBit(0); v >= 0; v = live.nextSetBit(v + 1)) {
      moves.put(homes.variable(v), Objects.requireNonNull(variables.get(v)));
    }
    for (Node leaf : region.leaves) {
      Node next = leaf.home != null && leaf.home.isSum() ? moves.get(leaf.home) : null;
      if (next != null && !held.contains(leaf) && Collections.frequency(held, next) == 1) {
        region.extend(leaf, next);
      }
    }
    write(region);
    move(moves, extended(region));
  }

  private static Set<Node> extended(Region region) {
    Set<Node> extended = new HashSet<>();
    for (Statement statement : region.statements) {
      if (statement.sum != null) {
        extended.add(statement.output);
      }
    }
    return extended;
  }

  private void write(Region region) {
    if (!region.nodes.isEmpty()) {
      new RegionWriter(emit, region).write();
      pending.removeAll(new HashSet<>(region.nodes));
    }
  }

  /** All moves happen at once, so a home that is both read and written is copied first. */
  private void move(Map<Home, Node> moves, Set<Node> extended) {
    Map<Home, Node> changes = new LinkedHashMap<>();
    for (Map.Entry<Home, Node> move : moves.entrySet()) {
      Node node = move.getValue();
      if (!move.getKey().equals(node.home)) {
        emit.unbox(node);
        emit.close(node);
        Node successor = node.home == null ? null : moves.get(node.home);
        boolean overwritten = successor != null && !successor.equals(node);
        changes.put(move.getKey(), overwritten ? copy(node) : node);
      }
    }
    for (Map.Entry<Home, Node> change : changes.entrySet()) {
      store(change.getValue(), change.getKey().value, change.getKey().index);
      if (!extended.contains(change.getValue())) {
        emit.close(change.getKey());
      }
    }
  }

  private Node copy(Node node) {
    Node copy = Node.passive(code.take(2));
    copy.index = code.take(1);
    store(node, copy.value, copy.index);
    return copy;
  }

  private void store(Node node, int value, int index) {
    emit.value(node);
    code.store(DOUBLE_TYPE, value);
    emit.index(node);
    code.store(INT_TYPE, index);
  }

  private List<Node> held(BitSet live) {
    List<Node> held = doubles(stack);
    for (Map.Entry<Integer, Node> variable : variables.entrySet()) {
      if (live.get(variable.getKey())) {
        held.add(variable.getValue());
      }
    }
    return held;
  }

  private static List<Node> doubles(List<Object> entries) {
    List<Node> nodes = new ArrayList<>();
    for (Object entry : entries) {
      if (entry instanceof Node node) {
        nodes.add(node);
      }
    }
    return nodes;
  }
}
