package dev.bytegrad.agent.compiler.lower;

import dev.bytegrad.agent.bytecode.DoubleOpcode;
import dev.bytegrad.agent.bytecode.DoubleOpcode.Family;
import dev.bytegrad.agent.catalog.LibraryMethods;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What becomes of the bits of doubles within one method. */
final class DoubleBitsAnalysis implements Opcodes {
  /** The ways to treat a call of {@code doubleToLongBits}. */
  enum BitsUse {
    /** Every use is a comparison or a mask that the hooks understand. */
    CARRIED,
    /** The bits only choose a path, or make a hash. */
    CONTAINED,
    /** The bits may become a double again anywhere. */
    OPEN
  }

  private static final long MANTISSA = (1L << 52) - 1;

  private final Map<AbstractInsnNode, BitsUse> exits = new HashMap<>();
  private final Set<AbstractInsnNode> receivers = new HashSet<>();
  private final Set<AbstractInsnNode> reentries = new HashSet<>();
  private final Set<AbstractInsnNode> casts = new HashSet<>();

  DoubleBitsAnalysis(MethodNode method, DefUseAnalysis flow) {
    HashesOfBits hashes = new HashesOfBits(method, flow);
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof MethodInsnNode call && isExit(call)) {
        exits.put(insn, classify(insn, hashes, flow));
      } else if (DoubleOpcode.familyOf(insn.getOpcode()) == Family.TO_INTEGER
          && feedsMantissa(insn, flow)) {
        casts.add(insn);
      }
    }
  }

  static boolean isExit(MethodInsnNode call) {
    return call.owner.equals("java/lang/Double") && call.name.startsWith("doubleTo");
  }

  static boolean isReentry(AbstractInsnNode insn) {
    return insn instanceof MethodInsnNode call
        && call.owner.equals("java/lang/Double")
        && call.name.equals("longBitsToDouble");
  }

  BitsUse exit(AbstractInsnNode insn) {
    return exits.getOrDefault(insn, BitsUse.OPEN);
  }

  /** Whether an instruction's operands may carry a handle. */
  boolean receives(AbstractInsnNode insn) {
    return receivers.contains(insn);
  }

  /** Whether a {@code l2d} converts what was made from a double's bits, such as its mantissa. */
  boolean reenters(AbstractInsnNode insn) {
    return reentries.contains(insn);
  }

  /** Whether a cast to an integer goes into a mantissa, as in a quick approximation of exp. */
  boolean becomesMantissa(AbstractInsnNode insn) {
    return casts.contains(insn);
  }

  /**
   * Whether a cast's integer reaches the mantissa of a new double. One that is shifted into the
   * exponent, as in range reduction, does not count: it is a step, with no derivative to lose.
   */
  private static boolean feedsMantissa(AbstractInsnNode cast, DefUseAnalysis flow) {
    Set<AbstractInsnNode> seen = new HashSet<>();
    Deque<AbstractInsnNode> waiting = new ArrayDeque<>(flow.users(cast));
    while (!waiting.isEmpty()) {
      AbstractInsnNode user = waiting.remove();
      if (isReentry(user)) {
        return true;
      }
      if (isIntegerArithmetic(user) && !shiftsIntoExponent(user, flow) && seen.add(user)) {
        waiting.addAll(flow.users(user));
      }
    }
    return false;
  }

  /**
   * Whether an instruction shifts into the exponent: by 52 in a long, or by 20 in the upper word.
   */
  private static boolean shiftsIntoExponent(AbstractInsnNode insn, DefUseAnalysis flow) {
    boolean shift = insn.getOpcode() == LSHL || insn.getOpcode() == ISHL;
    Long by = shift ? flow.constant(insn, 0) : null;
    return by != null && (by >= 52 || by == 20);
  }

  private BitsUse classify(AbstractInsnNode exit, HashesOfBits hashes, DefUseAnalysis flow) {
    boolean carried = true;
    for (AbstractInsnNode user : flow.users(exit)) {
      carried &= user.getOpcode() == LCMP || isReentry(user) || isMask(user);
    }
    if (carried) {
      receivers.addAll(flow.users(exit));
      return BitsUse.CARRIED;
    }
    return isContained(exit, hashes, flow) ? BitsUse.CONTAINED : BitsUse.OPEN;
  }

  private static boolean isMask(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    return (opcode == LAND || opcode == LOR || opcode == LXOR) && isReentry(insn.getNext());
  }

  /**
   * Whether the mantissa's bits end only in decisions and hashes. The sign and the exponent are not
   * followed, since they are steps and have no derivative.
   */
  private boolean isContained(AbstractInsnNode exit, HashesOfBits hashes, DefUseAnalysis flow) {
    Map<AbstractInsnNode, Long> held = new HashMap<>(Map.of(exit, MANTISSA));
    Deque<AbstractInsnNode> waiting = new ArrayDeque<>(List.of(exit));
    boolean contained = true;
    while (!waiting.isEmpty()) {
      AbstractInsnNode producer = waiting.remove();
      for (AbstractInsnNode user : flow.users(producer)) {
        if (hashes.isHash(user)) {
          continue;
        }
        if (isIntegerArithmetic(user)) {
          long known = held.getOrDefault(user, 0L);
          long bits = known | surviving(user, held.getOrDefault(producer, 0L), flow);
          if (bits != known) {
            held.put(user, bits);
            waiting.add(user);
          }
        } else if (!decides(user.getOpcode())) {
          contained = false;
          if (isIntegerToDouble(user.getOpcode())) {
            reentries.add(user);
          }
        }
      }
    }
    return contained;
  }

  /** Which bits of an instruction's result depend on these bits of its operand. */
  private static long surviving(AbstractInsnNode insn, long bits, DefUseAnalysis flow) {
    int opcode = insn.getOpcode();
    if (opcode == L2I || opcode == I2L) {
      return (int) bits;
    }
    boolean mask = opcode == LAND || opcode == IAND;
    Long top = opcode >= ISHL && opcode <= LAND ? flow.constant(insn, 0) : null;
    Long constant = top == null && mask ? flow.constant(insn, 1) : top;
    if (constant == null) {
      return opcode >= IAND && opcode <= LXOR ? bits : -1;
    }
    int shift = constant.intValue();
    return switch (opcode) {
      case LSHR -> bits >> shift;
      case LUSHR -> bits >>> shift;
      case ISHR -> (int) bits >> shift;
      case IUSHR -> (int) bits >>> shift;
      default -> mask ? bits & constant : -1;
    };
  }

  private static boolean isIntegerToDouble(int opcode) {
    Family family = DoubleOpcode.familyOf(opcode);
    return family == Family.FROM_INT || family == Family.FROM_LONG;
  }

  private static boolean decides(int opcode) {
    return opcode == LCMP
        || (opcode >= IFEQ && opcode <= IF_ICMPLE)
        || opcode == TABLESWITCH
        || opcode == LOOKUPSWITCH;
  }

  private static boolean isIntegerArithmetic(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    if (insn instanceof MethodInsnNode call) {
      return call.name.equals("abs")
          && (LibraryMethods.isJdkMath(call.owner) || LibraryMethods.isFastMath(call.owner));
    }
    return (opcode >= IADD && opcode <= I2L) || opcode == L2I || (opcode >= I2B && opcode <= I2S);
  }
}
