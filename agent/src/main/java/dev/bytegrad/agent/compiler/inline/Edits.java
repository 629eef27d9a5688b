package dev.bytegrad.agent.compiler.inline;

import dev.bytegrad.agent.compiler.fuse.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The changes that one pass over a method has planned, and their new variables. The doubles are
 * numbered last: fused code keeps them elsewhere, so they take no room in the frame.
 */
final class Edits {
  final Map<AbstractInsnNode, InsnList> replacements = new LinkedHashMap<>();
  final Map<AbstractInsnNode, Origin> origins = new HashMap<>();
  final Set<Source> sources = new HashSet<>();

  /** The failed attempt at each call that was tried, which knows why it failed. */
  final Map<AbstractInsnNode, Expansion> failures = new HashMap<>();

  private final MethodNode method;
  private final List<VarInsnNode> doubleUses = new ArrayList<>();
  private int doubles;
  private int mostDoubles;
  private int references;

  Edits(MethodNode method) {
    this.method = method;
  }

  /** The variable for the n-th object among one call's operands. */
  int reference(int n) {
    references = Math.max(references, n + 1);
    return method.maxLocals + n;
  }

  int saveDouble(InsnList out) {
    use(Opcodes.DSTORE, doubles, out);
    doubles += 2;
    mostDoubles = Math.max(mostDoubles, doubles);
    return doubles - 2;
  }

  void loadDouble(int variable, InsnList out) {
    use(Opcodes.DLOAD, variable, out);
  }

  /** No new variable outlives its basic block. */
  void endBlock() {
    doubles = 0;
  }

  /** Changes the method, and returns how many of its variables fused code really uses. */
  int apply(int extraStack) {
    int used = method.maxLocals + references;
    for (VarInsnNode use : doubleUses) {
      use.var += used;
    }
    for (Map.Entry<AbstractInsnNode, InsnList> replacement : replacements.entrySet()) {
      method.instructions.insert(replacement.getKey(), replacement.getValue());
      method.instructions.remove(replacement.getKey());
    }
    method.maxLocals = used + mostDoubles;
    method.maxStack += extraStack;
    return used;
  }

  private void use(int opcode, int variable, InsnList out) {
    VarInsnNode use = new VarInsnNode(opcode, variable);
    doubleUses.add(use);
    out.add(use);
  }
}
