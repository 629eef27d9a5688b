package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.instrument.prologue.ClassHeader;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.core.CompanionNames;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Writes a companion's class file. The twin is static, and takes the receiver first, so its
 * variables keep their numbers. The file has its host's version, and so needs frames only if the
 * host has them.
 */
final class CompanionWriter implements Opcodes {
  private final Class<?> host;
  private final TwinSource source;
  private final PrologueEmitter method;
  private final PrologueEmitter twin;
  private final ClassWriter out = new ClassWriter(0);
  private final MethodVisitor code;

  CompanionWriter(Class<?> host, TwinSource source, PrologueEmitter method, int number) {
    this.host = host;
    this.source = source;
    this.method = method;
    ClassHeader header = new ClassHeader(true);
    header.name = CompanionNames.companion(source.owner.name, number);
    header.version = source.owner.version;
    String descriptor =
        method.isStatic()
            ? method.descriptor
            : "(L" + source.owner.name + ";" + method.descriptor.substring(1);
    twin =
        new PrologueEmitter(
            header, ACC_STATIC | ACC_SYNTHETIC, CompanionNames.twin(method.name), descriptor);
    out.visit(
        header.version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        header.name,
        null,
        "java/lang/Object",
        null);
    out.visitSource(source.owner.source, null);
    // Not volatile, since opening a recording has a fence.
    out.visitField(ACC_STATIC, Companion.REVOKED, "Z", null, null);
    code = out.visitMethod(twin.access, twin.name, descriptor, null, null);
    code.visitCode();
  }

  /** Begins the twin with a call of another, for when its code has gone out of date. */
  void yieldWhenRevoked(int successor) {

    Label current = new Label();
    code.visitFieldInsn(GETSTATIC, twin.owner.name, Companion.REVOKED, "Z");
    code.visitJumpInsn(IFEQ, current);
    code.visitLdcInsn(successor);
    Hook.ENTER_TWIN.emit(code);
    code.visitJumpInsn(IFEQ, current);
    twin.forward(code, CompanionNames.companion(source.owner.name, successor), twin.name);
    twin.resume(code, current);
  }

  Companion finish(MethodNode body) {
    StaticFields fields = new StaticFields(out, twin.owner.name);
    HostAccess access = new HostAccess(code, body.maxLocals, host, source, fields);
    Label start = new Label();
    code.visitLabel(start);
    Prologue.copyBody(body, access);
    if (!method.isStatic() && (body.localVariables == null || body.localVariables.isEmpty())) {
      nameArguments(start);
    }
    code.visitMaxs(Math.max(body.maxStack, twin.slots() + 1) + 1, access.maxLocals());
    return new Companion(twin.owner.name, out.toByteArray(), fields.values);
  }

  /** Has a NullPointerException name the arguments as in a method that has no names for them. */
  private void nameArguments(Label start) {
    Label end = new Label();
    code.visitLabel(end);
    code.visitLocalVariable("this", "L" + source.owner.name + ";", null, start, end, 0);
    if ((source.owner.version & 0xFFFF) < V1_5) {
      return; // The name of a variable had to be an identifier.
    }
    int slot = 1;
    int position = 1;
    for (Type type : Type.getArgumentTypes(method.descriptor)) {
      if (!isAssigned(slot)) {
        code.visitLocalVariable(
            "<parameter" + position + ">", type.getDescriptor(), null, start, end, slot);
      }
      slot += type.getSize();
      position++;
    }
  }

  private boolean isAssigned(int slot) {
    for (AbstractInsnNode insn : source.method().instructions) {
      if (insn instanceof VarInsnNode store && store.var == slot && store.getOpcode() >= ISTORE) {
        return true;
      }
    }
    return false;
  }
}
