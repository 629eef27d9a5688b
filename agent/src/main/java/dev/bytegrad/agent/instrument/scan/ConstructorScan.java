package dev.bytegrad.agent.instrument.scan;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * A constructor's head, which ends with its call of {@code super} or {@code this}. Until then the
 * object cannot be passed to another class, so a twin can stand only for the rest.
 */
final class ConstructorScan implements Opcodes {
  static final int NO_GATE = -1;

  /** What the whole code does, but for passing doubles to other constructors. */
  int uses;

  /** What the head does that a twin could not make up for afterwards. */
  int headUses;

  /** The head's length, if it runs straight through and leaves only the arguments behind. */
  int gate = NO_GATE;

  private final ClassReader reader;
  private final ConstantPoolUses members;
  private boolean inHead = true;
  private int depth;
  private int unfinished;

  /** Reads the constructor whose attribute {@code Code} begins here. */
  ConstructorScan(ClassReader reader, ConstantPoolUses members, int attribute) {
    this.reader = reader;
    this.members = members;
    int start = attribute + 14;
    int end = start + reader.readInt(attribute + 10);
    for (int at = start; at < end; ) {
      int opcode = reader.readByte(at);
      int next = InstructionTable.next(reader, opcode, at, start);
      visit(opcode, at, next - start);
      at = next;
    }
    if (firstHandled(end) < gate || firstFrame(end) < gate) {
      gate = NO_GATE;
    }
  }

  private void visit(int opcode, int at, int nextOffset) {
    boolean named = opcode >= GETSTATIC && opcode <= CHECKCAST;
    int used = named ? members.uses(opcode, at) : InstructionTable.uses(opcode);
    boolean constructs = opcode == INVOKESPECIAL && members.is(members.nameOfMember(at), "<init>");
    uses |= constructs ? used & ~DoubleUses.READS : used;
    if (!inHead) {
      return;
    }
    if (constructs ? members.mayBeExcluded(used) : !storesOwnField(opcode, at)) {
      headUses |= used;
    }
    int change =
        opcode >= GETSTATIC && opcode <= INVOKEDYNAMIC
            ? StackChanges.of(opcode, members.string(members.nameOfMember(at) + 2))
            : StackChanges.of(opcode);
    depth += change;
    inHead = change != StackChanges.IRREGULAR;
    if (opcode == NEW) {
      unfinished++;
    } else if (constructs && unfinished-- == 0) {
      gate = depth == 0 ? nextOffset : NO_GATE;
      inHead = false;
    }
  }

  private boolean storesOwnField(int opcode, int at) {
    return opcode == PUTFIELD && members.isOwnMember(at);
  }

  private int firstHandled(int handlers) {
    int first = Integer.MAX_VALUE;
    for (int i = reader.readUnsignedShort(handlers) - 1; i >= 0; i--) {
      first = Math.min(first, reader.readUnsignedShort(handlers + 2 + 8 * i));
    }
    return first;
  }

  /**
   * The offset of the first frame. Only a full one can follow the head, so any other counts as 0.
   */
  private int firstFrame(int handlers) {
    int tables = handlers + 2 + 8 * reader.readUnsignedShort(handlers);
    int at = tables + 2;
    for (int i = reader.readUnsignedShort(tables); i > 0; i--) {
      if (members.is(at, "StackMapTable") && reader.readUnsignedShort(at + 6) > 0) {
        return reader.readByte(at + 8) == 255 ? reader.readUnsignedShort(at + 9) : 0;
      }
      at += 6 + reader.readInt(at + 2);
    }
    return Integer.MAX_VALUE;
  }
}
