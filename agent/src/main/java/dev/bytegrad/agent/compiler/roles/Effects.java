package dev.bytegrad.agent.compiler.roles;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Recognises code that can do nothing for a function's result: it throws, or prints. */
final class Effects implements Opcodes {
  /** No message is longer than this, in instructions. */
  private static final int LONGEST_STATEMENT = 80;

  private static final Set<String> PRINTERS =
      Set.of(
          "java/io/PrintStream",
          "java/lang/System$Logger",
          "java/util/logging/Logger",
          "org/slf4j/Logger",
          "org/apache/logging/log4j/Logger",
          "org/apache/log4j/Logger",
          "org/apache/commons/logging/Log");

  private Effects() {}

  /** Whether the code from a number on runs straight into a {@code throw}. */
  static boolean throwsFrom(MethodCode code, int first) {
    for (int at = first; at < Math.min(code.size(), first + LONGEST_STATEMENT); at++) {
      if (code.opcode(at) == ATHROW) {
        return true;
      }
      if (leaves(code.at(at))) {
        return false;
      }
    }
    return false;
  }

  /** The end of the statement that goes on at a number, if it prints; or else -1. */
  static int endOfPrint(MethodCode code, int first) {
    for (int at = first; at < Math.min(code.size(), first + LONGEST_STATEMENT); at++) {
      if (leaves(code.at(at)) || keeps(code.opcode(at))) {
        return -1;
      }
      if (code.height(at + 1) == 0) {
        return code.at(at) instanceof MethodInsnNode call && PRINTERS.contains(call.owner)
            ? at + 1
            : -1;
      }
      if (at > first && mayHaveEffects(code.at(at))) {
        return -1;
      }
    }
    return -1;
  }

  /** Whether all that lies between two numbers prints. */
  static boolean onlyPrints(MethodCode code, int from, int to) {
    int at = from;
    while (at >= 0 && at < to) {
      at = endOfPrint(code, at);
    }
    return at == to;
  }

  private static boolean leaves(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    return insn instanceof JumpInsnNode || (opcode >= TABLESWITCH && opcode <= RETURN);
  }

  /** Only an array of objects may be stored into, which holds a format's arguments. */
  private static boolean keeps(int opcode) {
    return (opcode >= ISTORE && opcode <= SASTORE && opcode != AASTORE)
        || opcode == IINC
        || opcode == PUTFIELD
        || opcode == PUTSTATIC;
  }

  private static boolean mayHaveEffects(AbstractInsnNode insn) {
    if (insn instanceof InvokeDynamicInsnNode call) {
      return !call.desc.endsWith(")Ljava/lang/String;");
    }
    return insn instanceof MethodInsnNode call && !call.owner.startsWith("java/lang/");
  }
}
