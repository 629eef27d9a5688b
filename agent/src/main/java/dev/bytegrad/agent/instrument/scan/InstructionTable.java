package dev.bytegrad.agent.instrument.scan;

import dev.bytegrad.agent.bytecode.DoubleOpcode;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The length of each instruction, and the {@link DoubleUses} that its opcode alone shows. */
final class InstructionTable implements Opcodes {

  private static final int WIDE = 196;

  private static final byte[] LENGTHS = new byte[256];
  private static final int[] USES = new int[256];

  static {
    lengths(0, 255, 1);
    lengths(BIPUSH, BIPUSH, 2);
    lengths(SIPUSH, 20, 3);
    lengths(LDC, LDC, 2);
    lengths(ILOAD, ALOAD, 2);
    lengths(ISTORE, ASTORE, 2);
    lengths(IINC, IINC, 3);
    lengths(IFEQ, JSR, 3);
    lengths(RET, RET, 2);
    lengths(TABLESWITCH, LOOKUPSWITCH, 0);
    lengths(GETSTATIC, INSTANCEOF, 3);
    lengths(INVOKEINTERFACE, INVOKEDYNAMIC, 5);
    lengths(NEWARRAY, NEWARRAY, 2);
    lengths(ARRAYLENGTH, ATHROW, 1);
    lengths(WIDE, WIDE, 0);
    lengths(MULTIANEWARRAY, MULTIANEWARRAY, 4);
    lengths(IFNULL, IFNONNULL, 3);
    lengths(200, 201, 5);
    for (DoubleOpcode row : DoubleOpcode.values()) {
      USES[row.opcode] = usesOf(row);
    }
    USES[AASTORE] = DoubleUses.KEEPS;
  }

  private InstructionTable() {}

  static int uses(int opcode) {
    return USES[opcode];
  }

  /** The offset of the instruction after the one at {@code at}, in code that begins at start. */
  static int next(ClassReader reader, int opcode, int at, int start) {
    if (LENGTHS[opcode] != 0) {
      return at + LENGTHS[opcode];
    }
    if (opcode == WIDE) {
      return at + (reader.readByte(at + 1) == IINC ? 6 : 4);
    }
    int table = at + 4 - ((at - start) & 3);
    return opcode == TABLESWITCH
        ? table + 12 + 4 * (reader.readInt(table + 8) - reader.readInt(table + 4) + 1)
        : table + 8 + 8 * reader.readInt(table + 4);
  }

  private static int usesOf(DoubleOpcode row) {
    return switch (row.family) {
      case ARRAY_LOAD -> DoubleUses.SOURCE | DoubleUses.ARRAY;
      case ARRAY_STORE -> DoubleUses.READS | DoubleUses.ARRAY;
      case FROM_FLOAT -> DoubleUses.WIDENS;
      case FROM_LONG -> DoubleUses.DECODES;
      default -> row.operands > 0 ? DoubleUses.READS : 0;
    };
  }

  private static void lengths(int first, int last, int length) {
    for (int opcode = first; opcode <= last; opcode++) {
      LENGTHS[opcode] = (byte) length;
    }
  }
}
