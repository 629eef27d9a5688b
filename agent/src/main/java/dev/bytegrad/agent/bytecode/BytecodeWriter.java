package dev.bytegrad.agent.bytecode;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes instructions, and deals out the local variables that they need. */
public final class BytecodeWriter {
  public final MethodVisitor out;
  private final boolean hasClassConstants;
  private int free;
  private int most;

  /** A writer whose temporaries begin at {@code firstFree}, for a class file of this version. */
  public BytecodeWriter(MethodVisitor out, int firstFree, int version) {
    this.out = out;
    hasClassConstants = (version & 0xFFFF) >= Opcodes.V1_5;
    free = firstFree;
    most = firstFree;
  }

  /** Takes local variables, and returns the first. */
  public int take(int slots) {
    free += slots;
    most = Math.max(most, free);
    return free - slots;
  }

  /** The next variable that would be taken, to {@link #giveBack} to. */
  public int mark() {
    return free;
  }

  /** Frees all variables that were taken since a mark. */
  public void giveBack(int mark) {
    free = mark;
  }

  /** The number of local variables that the method needs. */
  public int maxLocals() {
    return most;
  }

  /** Writes instructions that have no operands. */
  public void op(int... opcodes) {
    for (int opcode : opcodes) {
      out.visitInsn(opcode);
    }
  }

  /** Pushes an int. */
  public void push(int value) {
    if (value >= -1 && value <= 5) {
      op(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  /** Pushes a double. */
  public void push(double value) {
    if (Double.doubleToRawLongBits(value) == 0 || value == 1) {
      op(Opcodes.DCONST_0 + (int) value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  /** Pushes a constant of one of the core's enums. */
  public void push(Enum<?> constant) {
    Type type = Type.getType(constant.getDeclaringClass());
    out.visitFieldInsn(
        Opcodes.GETSTATIC, type.getInternalName(), constant.name(), type.getDescriptor());
  }

  /** Pushes a class. */
  public void pushClass(String name) {
    if (hasClassConstants) {
      out.visitLdcInsn(Type.getObjectType(name));
      return;
    }
    op(Opcodes.ICONST_0);
    out.visitTypeInsn(Opcodes.ANEWARRAY, name);
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;", false);
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/Class", "getComponentType", "()Ljava/lang/Class;", false);
  }

  /** Calls a method of the core, or reads one of its fields. */
  public void hook(Hook hook) {
    hook.emit(out);
  }

  /** Loads a variable. */
  public void load(Type type, int slot) {
    out.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
  }

  /** Stores the top of the stack into a variable. */
  public void store(Type type, int slot) {
    out.visitVarInsn(type.getOpcode(Opcodes.ISTORE), slot);
  }

  /** Stores the top of the stack into a new variable. */
  public int save(Type type) {
    int slot = take(type.getSize());
    store(type, slot);
    return slot;
  }

  /** Moves values of these types from the stack into new variables. */
  public int[] spill(Type... types) {
    int[] slots = new int[types.length];
    for (int i = types.length - 1; i >= 0; i--) {
      slots[i] = save(types[i]);
    }
    return slots;
  }

  /** Loads what was spilled. */
  public void reload(Type[] types, int[] slots) {
    for (int i = 0; i < types.length; i++) {
      load(types[i], slots[i]);
    }
  }

  /**
   * Calls the method handle below the operands, whose type has {@code Object} for every reference.
   */
  public void invokeErased(Type[] operands, Type result) {
    String descriptor = Type.getMethodDescriptor(Descriptors.erased(result), operands);
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/invoke/MethodHandle", "invokeExact", descriptor, false);
    if (result.getSort() >= Type.ARRAY) {
      out.visitTypeInsn(Opcodes.CHECKCAST, result.getInternalName());
    }
  }
}
