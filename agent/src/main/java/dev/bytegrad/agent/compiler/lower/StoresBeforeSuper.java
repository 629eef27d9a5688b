package dev.bytegrad.agent.compiler.lower;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A constructor's stores before it calls {@code super}, such as an inner class's captured values.
 * The verifier lets no hook see {@code this} until then, so they are logged after that call.
 */
final class StoresBeforeSuper {
  private final Set<AbstractInsnNode> early = new HashSet<>();
  private final Set<AbstractInsnNode> superCalls = new HashSet<>();

  StoresBeforeSuper(HostClass host, MethodNode method) {
    if (!method.name.equals("<init>")) {
      return;
    }
    int unfinished = 0;
    for (AbstractInsnNode insn : method.instructions) {
      if (insn.getOpcode() == Opcodes.NEW) {
        unfinished++;
      } else if (insn instanceof MethodInsnNode call && call.name.equals("<init>")) {
        if (unfinished == 0) {
          superCalls.add(call);
        }
        unfinished = Math.max(0, unfinished - 1);
      } else if (superCalls.isEmpty() && storesOwnDouble(insn, host)) {
        early.add(insn);
      }
    }
  }

  boolean isEarly(FieldInsnNode store) {
    return early.contains(store);
  }

  boolean completesEarlyStores(MethodInsnNode call) {
    return !early.isEmpty() && superCalls.contains(call);
  }

  private static boolean storesOwnDouble(AbstractInsnNode insn, HostClass host) {
    return insn instanceof FieldInsnNode field
        && field.getOpcode() == Opcodes.PUTFIELD
        && field.desc.equals("D")
        && field.owner.equals(host.name());
  }
}
