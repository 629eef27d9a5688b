package dev.bytegrad.agent.compiler.lower;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.LibraryMethods;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The doubles that a method passes on or returns. The thread may be a bystander that has read a
 * handle, and has then waited for longer than the gate stays ajar.
 */
final class HandOvers implements Opcodes {
  private HandOvers() {}

  static void before(AbstractInsnNode insn, BytecodeWriter code) {
    if (insn.getOpcode() == DRETURN) {
      code.hook(Hook.HANDED_OVER);
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      arguments(call.desc, code);
    } else if (insn instanceof MethodInsnNode call
        && !LibraryMethods.isRecordedAtCall(call.owner, call.name, call.desc)) {
      arguments(call.desc, code);
    }
  }

  private static void arguments(String descriptor, BytecodeWriter code) {
    Type[] types = Type.getArgumentTypes(descriptor);
    int first = Arrays.asList(types).indexOf(Type.DOUBLE_TYPE);
    if (first < 0) {
      return;
    }
    Type[] above = Arrays.copyOfRange(types, first + 1, types.length);
    int[] slots = code.spill(above);
    code.hook(Hook.HANDED_OVER);
    for (int i = 0; i < above.length; i++) {
      code.load(above[i], slots[i]);
      if (above[i].equals(Type.DOUBLE_TYPE)) {
        code.hook(Hook.HANDED_OVER);
      }
    }
  }
}
