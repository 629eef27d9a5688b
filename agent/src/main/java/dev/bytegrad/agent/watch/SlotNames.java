package dev.bytegrad.agent.watch;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.visitor.ExceptionTableSensitiveMethodVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the messages of null pointers as they were. The JVM calls a variable without a name by its
 * slot, and advice moves the slots, so each gets the name that the JVM would have made up.
 */
final class SlotNames extends ExceptionTableSensitiveMethodVisitor {
  /**
   * The receiver's name while the advice is added. Byte Buddy moves the receiver to another slot,
   * but would not move a variable that is named "this".
   */
  private static final String RECEIVER = "<this>";

  private final Label start = new Label();
  private final BitSet written = new BitSet();
  private final boolean isStatic;
  private final String descriptor;

  private SlotNames(MethodVisitor out, int access, String descriptor) {
    super(Opcodes.ASM9, out);
    isStatic = (access & Opcodes.ACC_STATIC) != 0;
    this.descriptor = descriptor;
  }

  /** Leads a method's code through {@code advice} to {@code out}. */
  static MethodVisitor around(
      UnaryOperator<MethodVisitor> advice, MethodVisitor out, int access, String descriptor) {
    MethodVisitor renaming =
        new MethodVisitor(Opcodes.ASM9, out) {
          @Override
          public void visitLocalVariable(
              String name,
              String type,
              @Nullable String signature,
              Label from,
              Label to,
              int slot) {
            super.visitLocalVariable(
                name.equals(RECEIVER) ? "this" : name, type, signature, from, to, slot);
          }
        };
    return new SlotNames(advice.apply(renaming), access, descriptor);
  }

  /** Any earlier, and the advice would put its handler before the method's own. */
  @Override
  protected void onAfterExceptionTable() {
    mv.visitLabel(start);
  }

  @Override
  protected void onVisitVarInsn(int opcode, int slot) {
    if (opcode == Opcodes.ASTORE || opcode == Opcodes.ISTORE) {
      written.set(slot);
    }
    super.onVisitVarInsn(opcode, slot);
  }

  /** The real names come first in the table, and the JVM takes the first that fits. */
  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    Label end = new Label();
    super.visitLabel(end);
    int slot = 0;
    if (!isStatic && !written.get(slot++)) {
      name(RECEIVER, "Ljava/lang/Object;", end, 0);
    }
    Type[] types = Type.getArgumentTypes(descriptor);
    for (int i = 0; i < types.length; slot += types[i++].getSize()) {
      if (!written.get(slot) && types[i].getSize() == 1) {
        name("<parameter" + (i + 1) + ">", types[i].getDescriptor(), end, slot);
      }
    }
    for (int v = written.nextSetBit(0); v >= 0; v = written.nextSetBit(v + 1)) {
      name("<local" + v + ">", "I", end, v);
    }
    super.visitMaxs(maxStack, maxLocals);
  }

  private void name(String name, String type, Label end, int slot) {
    super.visitLocalVariable(name, type, null, start, end, slot);
  }
}
