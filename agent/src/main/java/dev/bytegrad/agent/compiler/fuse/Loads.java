package dev.bytegrad.agent.compiler.fuse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Numbers values within a block, so that {@code u[i]} read three times is one operand of a
 * statement and not three.
 */
final class Loads implements Opcodes {
  private final Map<Integer, Object> variables = new HashMap<>();
  private final Map<Object, Object> computed = new HashMap<>();
  private final Map<Object, Object> loaded = new HashMap<>();

  /** What tells an instruction's result apart, given its operands; null if it is always new. */
  static @Nullable List<Object> key(AbstractInsnNode insn, Block block, boolean plainField) {
    int opcode = insn.getOpcode();
    if (opcode >= ICONST_M1 && opcode <= ICONST_5) {
      return List.of(opcode - ICONST_0);
    }
    if (insn instanceof IntInsnNode number && opcode != NEWARRAY) {
      return List.of(number.operand);
    }
    if (insn instanceof FieldInsnNode field && plainField) {
      return opcode == GETSTATIC
          ? List.of(field.name)
          : List.of(field.owner, field.name, block.top(1).get(0));
    }
    boolean binary = opcode == IADD || opcode == ISUB || opcode == IMUL || readsHeap(opcode);
    return binary && opcode < GETSTATIC
        ? List.of(opcode, block.top(2).get(0), block.top(2).get(1))
        : null;
  }

  /** The stack entry for a key that was seen before, or null. */
  @Nullable Object find(int opcode, List<Object> key) {
    return (readsHeap(opcode) ? loaded : computed).get(key);
  }

  void remember(int opcode, List<Object> key, Object entry) {
    (readsHeap(opcode) ? loaded : computed).put(key, entry);
  }

  /** The token of a variable's present value. */
  Object variable(int variable) {
    variables.putIfAbsent(variable, new Object());
    return Objects.requireNonNull(variables.get(variable));
  }

  void assign(int variable, Object token) {
    variables.put(variable, token);
  }

  /** Forgets what an instruction may change, or may let another thread's writes show in. */
  void pass(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    if (insn instanceof IincInsnNode increment) {
      variables.remove(increment.var);
    } else if (insn instanceof VarInsnNode store && opcode >= ISTORE) {
      variables.remove(store.var);
    } else if ((opcode >= IASTORE && opcode <= SASTORE)
        || (opcode >= GETSTATIC && opcode != ARRAYLENGTH && opcode != CHECKCAST)) {
      loaded.clear();
    }
  }

  private static boolean readsHeap(int opcode) {
    return opcode == DALOAD
        || opcode == AALOAD
        || opcode == IALOAD
        || opcode == GETFIELD
        || opcode == GETSTATIC;
  }
}
