package dev.bytegrad.agent.instrument.prologue;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** One method of a class, and the bits of code that depend only on its signature. */
public final class PrologueEmitter implements Opcodes {

  public final ClassHeader owner;
  public final int access;
  public final String name;
  public final String descriptor;

  public PrologueEmitter(ClassHeader owner, int access, String name, String descriptor) {
    this.owner = owner;
    this.access = access;
    this.name = name;
    this.descriptor = descriptor;
  }

  public String key() {
    return name.concat(descriptor);
  }

  public boolean isStatic() {
    return (access & ACC_STATIC) != 0;
  }

  /** The local variables of the receiver and the arguments. */
  public int slots() {
    return Descriptors.argumentSlots(access, descriptor);
  }

  /** Jumps to the label that it returns while nothing is being recorded. */
  Label ifIdle(MethodVisitor out) {
    Label idle = new Label();
    Hook.RECORDINGS.emit(out);
    out.visitJumpInsn(IFEQ, idle);
    Hook.JIT_SWITCH_IS_ON.emit(out);
    out.visitJumpInsn(IFEQ, idle);
    return idle;
  }

  /** Also jumps to {@code idle} unless one of the first two arguments is a handle. */
  public void ifPassive(MethodVisitor out, Label idle) {
    out.visitVarInsn(DLOAD, 0);
    out.visitVarInsn(DLOAD, descriptor.startsWith("(DD") ? 2 : 0);
    Hook.IS_ACTIVE.emit(out);
    out.visitJumpInsn(IFEQ, idle);
  }

  /** Places the label that the original code follows. */
  public void resume(MethodVisitor out, Label idle) {
    out.visitLabel(idle);
    if (owner.hasFrames() && owner.expandedFrames) {
      Object[] locals = initialLocals();
      out.visitFrame(F_NEW, locals.length, locals, 0, new Object[0]);
    } else if (owner.hasFrames()) {
      out.visitFrame(F_SAME, 0, null, 0, null);
    }
    // The original code may begin with a frame of its own.
    out.visitInsn(NOP);
  }

  /** Returns what a static method of another class gives for this static method's arguments. */
  public void forward(MethodVisitor out, String type, String target) {
    loadArguments(out);
    out.visitMethodInsn(INVOKESTATIC, type, target, descriptor, false);
    out.visitInsn(Type.getReturnType(descriptor).getOpcode(IRETURN));
  }

  public void loadArguments(MethodVisitor out) {
    int slot = isStatic() ? 0 : 1;
    for (Type type : Type.getArgumentTypes(descriptor)) {
      out.visitVarInsn(type.getOpcode(ILOAD), slot);
      slot += type.getSize();
    }
  }

  private Object[] initialLocals() {
    List<Object> locals = new ArrayList<>();
    if (!isStatic()) {
      locals.add(name.equals("<init>") ? UNINITIALIZED_THIS : owner.name);
    }
    for (Type type : Type.getArgumentTypes(descriptor)) {
      locals.add(
          switch (type.getSort()) {
            case Type.DOUBLE -> DOUBLE;
            case Type.LONG -> LONG;
            case Type.FLOAT -> FLOAT;
            case Type.ARRAY, Type.OBJECT -> type.getInternalName();
            default -> INTEGER;
          });
    }
    return locals.toArray();
  }

  /** A body that only calls the static method of the same name in {@code type}. */
  public MethodNode callOf(String type) {
    MethodNode call = new MethodNode(access, name, descriptor, null, null);
    forward(call, type, name);
    call.visitMaxs(slots() + 2, slots());
    return call;
  }
}
