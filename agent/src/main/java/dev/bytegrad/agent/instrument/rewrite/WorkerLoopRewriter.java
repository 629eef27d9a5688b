package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.DoubleOpcode;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.instrument.jdk.BridgeNames;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Lets the original code of a method meet active values. A loop that waits or sleeps is entered
 * once, and never passes its prologue again.
 */
final class WorkerLoopRewriter extends MethodNode implements Opcodes {
  private static final int EXTRA_STACK = 4;

  private final MethodVisitor out;
  private final int version;
  private final BridgeNames bridges;

  WorkerLoopRewriter(MethodVisitor out, PrologueEmitter method, BridgeNames bridges) {
    super(ASM9, method.access, method.name, method.descriptor, null, null);
    this.out = out;
    this.bridges = bridges;
    version = method.owner.version;
  }

  @Override
  public void visitEnd() {
    WaitingLoops loops = new WaitingLoops(instructions);
    Map<AbstractInsnNode, InsnList> replacements = new HashMap<>();
    for (AbstractInsnNode insn : instructions) {
      if (insn.getOpcode() >= 0
          && !(insn instanceof JumpInsnNode)
          && !isSwitch(insn)
          && loops.isGated(insn)) {
        MethodNode replacement = new MethodNode();
        write(insn, loops, new BytecodeWriter(replacement, maxLocals, version));
        replacements.put(insn, replacement.instructions);
      }
    }
    for (Map.Entry<AbstractInsnNode, InsnList> replacement : replacements.entrySet()) {
      instructions.insert(replacement.getKey(), replacement.getValue());
      instructions.remove(replacement.getKey());
    }
    maxStack += EXTRA_STACK;
    maxLocals += Type.DOUBLE_TYPE.getSize();
    accept(out);
  }

  private static boolean isSwitch(AbstractInsnNode insn) {
    return insn.getOpcode() == TABLESWITCH || insn.getOpcode() == LOOKUPSWITCH;
  }

  private void write(AbstractInsnNode insn, WaitingLoops loops, BytecodeWriter code) {
    if (insn instanceof FieldInsnNode field && field.desc.equals("D")) {
      field(field, code);
    } else if (insn instanceof MethodInsnNode call) {
      call(call, code);
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      call.accept(code.out);
      if (Descriptors.takesDouble(call.desc) && call.desc.endsWith(";")) {
        filled(code);
      }
    } else {
      operation(insn, code);
    }
    if (loops.pauses(insn)) {
      code.hook(Hook.GATED_LOOKING);
    } else if (insn.getOpcode() == DLOAD && !loops.isHot(insn)) {
      code.hook(Hook.GATED_CURRENT);
    }
  }

  private static void operation(AbstractInsnNode insn, BytecodeWriter code) {
    int opcode = insn.getOpcode();
    switch (DoubleOpcode.familyOf(opcode)) {
      case ARITHMETIC -> gated(opcode, code);
      case COMPARISON -> {
        code.op(DUP2_X2); // b, a, b
        gated(opcode, code);
        code.op(DUP2_X2, POP2); // a, b
        code.hook(Hook.GATED_REAL);
        code.op(opcode);
      }
      case ARRAY_STORE -> {
        int value = code.save(Type.DOUBLE_TYPE);
        code.op(DUP2);
        code.load(Type.DOUBLE_TYPE, value);
        code.op(DASTORE, POP);
        stored(value, code);
      }
      case TO_INTEGER, TO_FLOAT -> {
        gated(opcode, code);
        code.op(opcode);
      }
      case FROM_FLOAT -> {
        code.op(opcode);
        gated(opcode, code);
      }
      default -> insn.accept(code.out);
    }
  }

  private static void field(FieldInsnNode field, BytecodeWriter code) {
    if (field.getOpcode() == GETFIELD || field.getOpcode() == GETSTATIC) {
      code.hook(Hook.GATED_LOOKING);
      field.accept(code.out);
      return;
    }
    int value = code.save(Type.DOUBLE_TYPE);
    if (field.getOpcode() == PUTFIELD) {
      code.op(DUP);
    }
    code.load(Type.DOUBLE_TYPE, value);
    field.accept(code.out);
    if (field.getOpcode() == PUTSTATIC) {
      code.pushClass(field.owner);
    }
    stored(value, code);
  }

  private void call(MethodInsnNode call, BytecodeWriter code) {
    String target = call.owner;
    if (call.getOpcode() == INVOKESTATIC
        && LibraryMethods.isBridged(call.owner, call.name, call.desc)) {
      target = bridges.bridge(call.owner);
    } else if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      target = Hook.GATED_ARRAYCOPY.owner;
    }
    code.out.visitMethodInsn(call.getOpcode(), target, call.name, call.desc, call.itf);
    if (call.owner.equals("[D") && call.name.equals("clone")) {
      filled(code);
    }
  }

  private static void gated(int opcode, BytecodeWriter code) {
    code.hook(DoubleOpcode.of(opcode).gatedHook());
  }

  /**
   * Has the holder on the stack logged. That follows the store, in case the recording closes
   * between.
   */
  private static void stored(int value, BytecodeWriter code) {
    code.load(Type.DOUBLE_TYPE, value);
    code.hook(Hook.GATED_STORED);
  }

  private static void filled(BytecodeWriter code) {
    code.op(DUP);
    code.hook(Hook.GATED_FILLED);
  }
}
