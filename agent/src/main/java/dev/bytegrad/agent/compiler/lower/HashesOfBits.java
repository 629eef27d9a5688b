package dev.bytegrad.agent.compiler.lower;

import dev.bytegrad.agent.catalog.LibraryMethods;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Finds where a method turns a double's bits into a hash, from which no double can be rebuilt.
 *
 * <p>An {@code int} is a hash if both the first and the last bit of a mantissa surely reach it.
 * They are 51 places apart, so no mere part of the mantissa holds both.
 */
final class HashesOfBits implements Opcodes {
  /** The places in a value that the first bit of a mantissa surely reaches, and the last. */
  private record Reach(long first, long last) {
    static final Reach NONE = new Reach(0, 0);
    static final Reach OF_DOUBLE = new Reach(1L << 51, 1);
  }

  private final Map<AbstractInsnNode, Reach> reaches = new HashMap<>();
  private final DefUseAnalysis flow;

  /** In {@code Object.hashCode}, whose result is a hash by contract, the last bit is enough. */
  private final boolean inHashCode;

  /** Whether the method is a published one whose result only ever goes into a hash. */
  private final boolean inHashHelper;

  HashesOfBits(MethodNode method, DefUseAnalysis flow) {
    this.flow = flow;
    inHashCode =
        (method.access & ACC_STATIC) == 0
            && method.name.equals("hashCode")
            && method.desc.equals("()I");
    inHashHelper = LibraryMethods.isHash(flow.owner, method.name, method.desc);
    // One pass is enough: what comes round a loop counts as reaching nothing.
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof MethodInsnNode call && DoubleBitsAnalysis.isExit(call)) {
        reaches.put(insn, Reach.OF_DOUBLE);
      } else if (operandsOf(insn.getOpcode()) > 0 && flow.isReached(insn)) {
        reaches.put(insn, result(insn));
      }
    }
  }

  /** Whether an instruction makes a hash of the bits that it gets. */
  boolean isHash(AbstractInsnNode insn) {
    if (insn instanceof MethodInsnNode call) {
      return isHashHelper(call) || (boxesLong(call) && isOnlyHashed(call));
    }
    if (insn.getOpcode() == LRETURN) {
      return inHashHelper;
    }
    Reach reach = reaches.getOrDefault(insn, Reach.NONE);
    return givesInt(insn.getOpcode()) && reach.last != 0 && (reach.first != 0 || inHashCode);
  }

  /** Whether a box goes only to the JDK's hash functions, perhaps as one of their varargs. */
  private boolean isOnlyHashed(AbstractInsnNode box) {
    for (AbstractInsnNode user : flow.users(box)) {
      if (user.getOpcode() == AASTORE ? !areHashedArrays(user) : !isHashHelper(user)) {
        return false;
      }
    }
    return true;
  }

  private boolean areHashedArrays(AbstractInsnNode store) {
    Set<AbstractInsnNode> arrays = flow.producers(store, 2);
    boolean hashed = !arrays.isEmpty();
    for (AbstractInsnNode array : arrays) {
      hashed &= array instanceof TypeInsnNode && array.getOpcode() == ANEWARRAY;
      for (AbstractInsnNode user : flow.users(array)) {
        hashed &= isHashHelper(user);
      }
    }
    return hashed;
  }

  private static boolean boxesLong(MethodInsnNode call) {
    return call.owner.equals("java/lang/Long") && call.desc.equals("(J)Ljava/lang/Long;");
  }

  private static boolean isHashHelper(AbstractInsnNode insn) {
    return insn instanceof MethodInsnNode call
        && LibraryMethods.isHash(call.owner, call.name, call.desc);
  }

  private Reach result(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    boolean binary = operandsOf(opcode) == 2;
    Reach left = operand(insn, binary ? 1 : 0);
    Reach right = binary ? operand(insn, 0) : Reach.NONE;
    Long constant = binary ? flow.constant(insn, 0) : null;
    if (binary && constant == null && !isShift(opcode)) {
      constant = flow.constant(insn, 1);
    }
    long width = givesInt(opcode) ? 0xFFFF_FFFFL : -1;
    return new Reach(
        width & moved(opcode, left.first | (isShift(opcode) ? 0 : right.first), constant),
        width & moved(opcode, left.last | (isShift(opcode) ? 0 : right.last), constant));
  }

  /** What reaches an operand on every path, apart from those on which it is a constant. */
  private Reach operand(AbstractInsnNode insn, int depth) {
    Reach common = null;
    for (AbstractInsnNode producer : flow.producers(insn, depth)) {
      if (DefUseAnalysis.constantOf(producer) == null) {
        Reach reach = reaches.getOrDefault(producer, Reach.NONE);
        common =
            common == null
                ? reach
                : new Reach(common.first & reach.first, common.last & reach.last);
      }
    }
    return common == null ? Reach.NONE : common;
  }

  /** The places of a result that these places of its operands reach, leaving carries aside. */
  private static long moved(int opcode, long places, @Nullable Long constant) {
    return switch (opcode) {
      case L2I, IADD, LADD, ISUB, LSUB, IXOR, LXOR, IOR, LOR -> places;
      default -> constant == null ? 0 : movedBy(opcode, places, constant);
    };
  }

  private static long movedBy(int opcode, long places, long constant) {
    int shift = (int) constant & (givesInt(opcode) ? 31 : 63);
    return switch (opcode) {
      case IMUL, LMUL -> places * Math.abs(constant);
      case IAND, LAND -> places & constant;
      case ISHL, LSHL -> places << shift;
      default -> places >>> shift;
    };
  }

  /** The number of operands of an instruction that is followed, else 0. */
  private static int operandsOf(int opcode) {
    return switch (opcode) {
      case L2I -> 1;
      case IADD, LADD, ISUB, LSUB, IMUL, LMUL -> 2;
      default -> opcode >= ISHL && opcode <= LXOR ? 2 : 0;
    };
  }

  private static boolean isShift(int opcode) {
    return opcode >= ISHL && opcode <= LUSHR;
  }

  /** Among the instructions that are followed, those with an {@code int} have even opcodes. */
  private static boolean givesInt(int opcode) {
    return opcode % 2 == 0;
  }
}
