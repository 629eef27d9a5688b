package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.agent.bytecode.Hook;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The start of a constructor, up to its call of {@code super} or {@code this}. It computes nothing,
 * and has run as it is before the twin begins.
 */
final class ConstructorHead implements Opcodes {
  private final Set<Integer> passedOn = new TreeSet<>();
  private boolean storesDouble;

  /** Takes the head out of a constructor, which is an ordinary method afterwards. */
  ConstructorHead(MethodNode constructor) {
    int unfinished = 0;
    for (AbstractInsnNode insn : constructor.instructions.toArray()) {
      if (insn.getOpcode() >= 0) {
        constructor.instructions.remove(insn);
      }
      if (insn.getOpcode() == NEW) {
        unfinished++;
      } else if (insn instanceof FieldInsnNode field) {
        storesDouble |= field.getOpcode() == PUTFIELD && field.desc.equals("D");
      } else if (insn instanceof VarInsnNode load && mayBeInputs(constructor.desc, load.var)) {
        passedOn.add(load.var);
      } else if (insn instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && unfinished-- == 0) {
        break;
      }
    }
    dropLinesOfHead(constructor.instructions);
    constructor.name = "new";
  }

  /** The hooks that the head's recording code would have called. */
  InsnList hooks() {
    MethodNode code = new MethodNode();
    if (storesDouble) {
      code.visitVarInsn(ALOAD, 0);
      Hook.LOG_HANDLES_IN.emit(code);
    }
    for (int variable : passedOn) {
      code.visitVarInsn(ALOAD, variable);
      Hook.MAY_KEEP_INPUTS.emit(code);
    }
    return code.instructions;
  }

  private static boolean mayBeInputs(String descriptor, int variable) {
    int slot = 1;
    for (Type type : Type.getArgumentTypes(descriptor)) {
      if (slot == variable) {
        return type.getDescriptor().equals("[D") || type.equals(Type.getType(Object.class));
      }
      slot += type.getSize();
    }
    return false;
  }

  /** Of several lines for one instruction the JVM reports the first, so only the last may stay. */
  private static void dropLinesOfHead(InsnList code) {
    AbstractInsnNode previous = null;
    for (AbstractInsnNode insn = code.getFirst(); insn.getOpcode() < 0; insn = insn.getNext()) {
      if (insn instanceof LineNumberNode) {
        if (previous != null) {
          code.remove(previous);
        }
        previous = insn;
      }
    }
  }
}
