package dev.bytegrad.agent.compiler.roles;

import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The code that only one outcome of a jump runs, within the same turn of any loop. */
final class Arms implements Opcodes {
  /** How far to look, in instructions. A method may have thousands of comparisons. */
  private static final int REACH = 400;

  private final MethodCode code;
  private final BitSet numbers;

  /** For the jump at a number. */
  Arms(MethodCode code, int jump, int target) {
    this.code = code;
    int end = Math.min(code.size(), jump + REACH);
    numbers = reached(jump + 1, end);
    numbers.xor(target > jump ? reached(target, end) : new BitSet());
  }

  /**
   * Whether they compute with an operand of the comparison, or with all that it is made of, or put
   * something in its place.
   */
  boolean use(Span operand) {
    if (useWhole(operand)) {
      return true;
    }
    List<Span> reads = code.readsOfDoubles(operand);
    for (Span read : reads) {
      if (!useWhole(read)) {
        return false;
      }
    }
    return !reads.isEmpty();
  }

  /**
   * Whether they do no more than count, set a flag, leave, or give constants and variables that are
   * doubles. Code that returns a flag or keeps an index may be choosing a value.
   */
  boolean onlySwitch() {
    for (int at = numbers.nextSetBit(0); at >= 0; at = numbers.nextSetBit(at + 1)) {
      int opcode = code.opcode(at);
      if (keepsChoice(at) || isCall(opcode) || opcode == DALOAD || opcode == ARETURN) {
        return false;
      }
    }
    return !givesFlag();
  }

  /** Whether they push an {@code int} that is returned or passed on, as a comparator does. */
  private boolean givesFlag() {
    for (int at = numbers.nextSetBit(0); at >= 0; at = numbers.nextSetBit(at + 1)) {
      int next = code.opcode(at + 1);
      boolean isInt = code.opcode(at) >= ICONST_M1 && code.opcode(at) <= ICONST_1;
      if (code.opcode(at) == IRETURN || (isInt && (next == IRETURN || isCall(next)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCall(int opcode) {
    return opcode >= INVOKEVIRTUAL && opcode <= INVOKEDYNAMIC;
  }

  private boolean useWhole(Span value) {
    for (int at = numbers.nextSetBit(0); at >= 0; at = numbers.nextSetBit(at + 1)) {
      if (code.repeats(value, at) ? !isOnlyCompared(at + value.length()) : stores(at, value)) {
        return true;
      }
    }
    return false;
  }

  private boolean keepsChoice(int at) {
    int opcode = code.opcode(at);
    return opcode == ASTORE
        || (opcode == ISTORE && !code.isConstant(at - 1))
        || (opcode == ILOAD && (code.opcode(at + 1) == GOTO || !numbers.get(at + 1)));
  }

  private boolean isOnlyCompared(int after) {
    int consumer = code.consumerOfTop(after);
    while (consumer + 1 < code.size() && code.isArithmetic(consumer)) {
      consumer = code.consumerOfTop(consumer + 1);
    }
    return code.isComparison(consumer);
  }

  /** Whether an instruction stores into the variable, field or element that an operand reads. */
  private boolean stores(int at, Span operand) {
    int last = operand.to() - 1;
    int opcode = code.opcode(at);
    if (opcode == DSTORE && code.opcode(last) == DLOAD && operand.length() == 1) {
      return ((VarInsnNode) code.at(at)).var == ((VarInsnNode) code.at(last)).var;
    }
    if (opcode == PUTFIELD && code.opcode(last) == GETFIELD) {
      return ((FieldInsnNode) code.at(at)).name.equals(((FieldInsnNode) code.at(last)).name);
    }
    Span element = new Span(operand.from(), last);
    return opcode == DASTORE
        && code.opcode(last) == DALOAD
        && code.repeats(element, code.topBefore(at).from() - element.length());
  }

  private BitSet reached(int first, int end) {
    BitSet reached = new BitSet();
    reached.set(first, first < end);
    for (int at = reached.nextSetBit(0); at >= 0; at = reached.nextSetBit(at + 1)) {
      int opcode = code.opcode(at);
      if (code.at(at) instanceof JumpInsnNode jump) {
        int target = code.target(jump.label);
        if (target > at && target < end) {
          reached.set(target);
        }
      }
      boolean ends =
          opcode == GOTO || opcode == ATHROW || (opcode >= TABLESWITCH && opcode <= RETURN);
      if (!ends && at + 1 < end) {
        reached.set(at + 1);
      }
    }
    return reached;
  }
}
