package dev.bytegrad.agent.instrument.scan;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** How many slots an instruction adds to the stack, for those that build a call's arguments. */
final class StackChanges implements Opcodes {
  /** For an instruction that jumps, ends a method, changes a variable or is rare. */
  static final int IRREGULAR = Byte.MIN_VALUE;

  private static final int LDC_W = 19;
  private static final int LDC2_W = 20;
  private static final int ILOAD_0 = 26;

  private StackChanges() {}

  /** For an instruction that names no field or method. */
  static int of(int opcode) {
    if (opcode >= ILOAD_0 && opcode < IALOAD) {
      return of(ILOAD + (opcode - ILOAD_0) / 4);
    }
    if (opcode >= ICONST_M1 && opcode <= ICONST_5) {
      return 1;
    }
    return switch (opcode) {
      case LCONST_0, LCONST_1, DCONST_0, DCONST_1, LDC2_W, LLOAD, DLOAD -> 2;
      case ACONST_NULL, FCONST_0, FCONST_1, FCONST_2, BIPUSH, SIPUSH, LDC, LDC_W -> 1;
      case ILOAD, FLOAD, ALOAD, DUP, NEW, I2L, I2D -> 1;
      case NOP, LALOAD, DALOAD, INEG, LNEG, DNEG, I2F, L2D, I2B, I2C, I2S -> 0;
      case NEWARRAY, ANEWARRAY, ARRAYLENGTH, CHECKCAST, INSTANCEOF -> 0;
      case IALOAD, AALOAD, POP, IADD, ISUB, IMUL, IDIV, ISHL, ISHR, IAND, IOR, L2I -> -1;
      case LADD, LSUB, LMUL, LDIV, DADD, DSUB, DMUL, DDIV -> -2;
      case IASTORE, AASTORE -> -3;
      case LASTORE, DASTORE -> -4;
      default -> IRREGULAR;
    };
  }

  /** For an instruction from {@code getstatic} to {@code invokedynamic}. */
  static int of(int opcode, String descriptor) {
    if (opcode <= PUTFIELD) {
      int size = Type.getType(descriptor).getSize();
      return (opcode == GETSTATIC || opcode == GETFIELD ? size : -size)
          - (opcode >= GETFIELD ? 1 : 0);
    }
    int sizes = Type.getArgumentsAndReturnSizes(descriptor);
    return (sizes & 3) - (sizes >> 2) + (opcode == INVOKESTATIC || opcode == INVOKEDYNAMIC ? 1 : 0);
  }
}
