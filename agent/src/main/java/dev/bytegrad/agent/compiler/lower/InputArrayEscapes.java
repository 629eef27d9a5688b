package dev.bytegrad.agent.compiler.lower;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Reports where a function may keep its array of inputs. {@code valueAndGradient} allocates nothing
 * by lending the same array again, which it may do only if nobody still holds it.
 */
final class InputArrayEscapes {
  private final BytecodeWriter code;
  private final @Nullable DefUseAnalysis flow;

  InputArrayEscapes(BytecodeWriter code, @Nullable DefUseAnalysis flow) {
    this.code = code;
    this.flow = flow;
  }

  static boolean mayKeep(MethodNode method) {
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof TypeInsnNode type && type.desc.equals("[D")) {
        return true;
      }
    }
    return method.desc.contains("[D") || isGeneric(method.desc);
  }

  /** Whether a method may be a {@code ToDoubleFunction} that takes its inputs as any object. */
  static boolean isGeneric(String descriptor) {
    return descriptor.endsWith("Ljava/lang/Object;)D");
  }

  void before(AbstractInsnNode insn) {
    if (flow == null) {
      return;
    }
    int opcode = insn.getOpcode();
    if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC || opcode == Opcodes.AASTORE) {
      if (flow.mayBeInput(insn, 0)) {
        code.op(Opcodes.DUP);
        report();
      }
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      arguments(flow, insn, call.desc, true);
    } else if (insn instanceof MethodInsnNode call && !onlyReads(call)) {
      arguments(flow, insn, call.desc, JdkClasses.owns(call.owner));
    }
  }

  /**
   * Reports the arguments that may be the array of inputs. Those that a rewritten callee takes as a
   * {@code double[]} are left out, since its own recording code reports them.
   */
  private void arguments(
      DefUseAnalysis known, AbstractInsnNode call, String descriptor, boolean unseen) {
    Type[] types = Type.getArgumentTypes(descriptor);
    for (int i = 0; i < types.length; i++) {
      boolean reports = !unseen && types[i].getDescriptor().equals("[D");
      reports |= isGeneric(descriptor) && i == types.length - 1 && call instanceof MethodInsnNode;
      if (!reports && known.mayBeInput(call, types.length - 1 - i)) {
        int[] slots = code.spill(types);
        code.load(types[i], slots[i]);
        report();
        code.reload(types, slots);
      }
    }
  }

  private static boolean onlyReads(MethodInsnNode call) {
    return (call.owner.equals("java/lang/System") && call.name.equals("arraycopy"))
        || call.owner.equals("kotlin/jvm/internal/Intrinsics")
        || (call.owner.equals("java/util/Arrays") && !call.desc.contains(")Ljava/util/"));
  }

  private void report() {
    code.hook(Hook.MAY_KEEP_INPUTS);
  }
}
