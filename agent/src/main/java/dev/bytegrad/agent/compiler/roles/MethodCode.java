package dev.bytegrad.agent.compiler.roles;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * A method's instructions by number, without labels and dead code. The height of the stack before
 * each shows where the expressions of the source begin and end.
 */
final class MethodCode implements Opcodes {
  private final List<AbstractInsnNode> instructions = new ArrayList<>();
  private final Map<AbstractInsnNode, Integer> numbers = new HashMap<>();
  private final int[] heights;

  MethodCode(String owner, MethodNode method) throws AnalyzerException {
    Frame<BasicValue>[] frames = new Analyzer<>(new BasicInterpreter()).analyze(owner, method);
    heights = new int[frames.length + 1];
    int at = 0;
    for (AbstractInsnNode insn : method.instructions) {
      Frame<BasicValue> frame = frames[at++];
      if (frame != null) {
        numbers.put(insn, instructions.size());
      }
      if (frame != null && insn.getOpcode() >= 0) {
        heights[instructions.size()] = frame.getStackSize();
        instructions.add(insn);
      }
    }
  }

  int size() {
    return instructions.size();
  }

  AbstractInsnNode at(int number) {
    return instructions.get(number);
  }

  /** The opcode at a number, or {@code NOP} outside the method. */
  int opcode(int number) {
    return number >= 0 && number < size() ? at(number).getOpcode() : NOP;
  }

  /** The number of an instruction, or -1 if it is never reached. */
  int numberOf(AbstractInsnNode insn) {
    return numbers.getOrDefault(insn, -1);
  }

  int target(LabelNode label) {
    return numberOf(label);
  }

  /** How many values are on the stack before an instruction. */
  int height(int number) {
    return heights[number];
  }

  /** The code of the value that is on top of the stack before an instruction. */
  Span topBefore(int number) {
    int from = Math.max(number - 1, 0);
    while (from > 0 && heights[from] >= heights[number]) {
      from--;
    }
    return new Span(from, number);
  }

  /** The first instruction from this one on that takes the value on top of the stack. */
  int consumerOfTop(int number) {
    int at = number;
    while (at < size() - 1 && (isLoad(at) || topBefore(at + 1).from() >= number)) {
      at++;
    }
    return at;
  }

  /** Whether the code of a span stands again at a number. */
  boolean repeats(Span span, int number) {
    if (number < 0 || number + span.length() > size()) {
      return false;
    }
    for (int k = 0; k < span.length(); k++) {
      if (!areAlike(at(span.from() + k), at(number + k))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the code of one span is a part of another's. */
  boolean contains(Span whole, Span part) {
    for (int number = whole.from(); number + part.length() <= whole.to(); number++) {
      if (repeats(part, number)) {
        return true;
      }
    }
    return false;
  }

  /** The variables, elements, fields and getters that a span takes its doubles from. */
  List<Span> readsOfDoubles(Span span) {
    List<Span> reads = new ArrayList<>();
    for (int number = span.from(); number < span.to(); number++) {
      if (readsDouble(at(number))) {
        reads.add(topBefore(number + 1));
      }
    }
    return reads;
  }

  /** Whether an instruction makes a double of others, as an operator or {@code Math.abs} does. */
  boolean isArithmetic(int number) {
    int opcode = opcode(number);
    return (opcode >= DADD && opcode <= DNEG && (opcode - DADD) % 4 == 0)
        || (at(number) instanceof MethodInsnNode call && call.owner.endsWith("Math"));
  }

  boolean isConstant(int number) {
    return opcode(number) >= ACONST_NULL && opcode(number) <= LDC;
  }

  boolean isComparison(int number) {
    return opcode(number) == DCMPL || opcode(number) == DCMPG;
  }

  private boolean isLoad(int number) {
    return opcode(number) >= ACONST_NULL && opcode(number) <= ALOAD;
  }

  private static boolean readsDouble(AbstractInsnNode insn) {
    if (insn instanceof MethodInsnNode call) {
      return call.desc.endsWith(")D") && call.getOpcode() != INVOKESTATIC;
    }
    return insn.getOpcode() == DLOAD
        || insn.getOpcode() == DALOAD
        || (insn.getOpcode() == GETFIELD && ((FieldInsnNode) insn).desc.equals("D"));
  }

  private static boolean areAlike(AbstractInsnNode a, AbstractInsnNode b) {
    return a.getOpcode() == b.getOpcode() && operandOf(a).equals(operandOf(b));
  }

  private static Object operandOf(AbstractInsnNode insn) {
    if (insn instanceof VarInsnNode variable) {
      return variable.var;
    } else if (insn instanceof IntInsnNode number) {
      return number.operand;
    } else if (insn instanceof FieldInsnNode field) {
      return field.name;
    } else if (insn instanceof MethodInsnNode call) {
      return call.name;
    }
    return insn instanceof LdcInsnNode constant ? constant.cst : "";
  }
}
