package dev.bytegrad.agent.compiler.inline;

import java.util.List;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Runs the instructions that stay as they are. Any but a move needs its objects to be real. */
final class EscapeInterpreter extends BasicInterpreter {
  private final Set<AbstractInsnNode> kept;

  /** An interpreter that adds the makers of escaping objects to {@code kept}. */
  EscapeInterpreter(Set<AbstractInsnNode> kept) {
    super(ASM9);
    this.kept = kept;
  }

  void need(BasicValue... values) {
    for (BasicValue value : values) {
      if (value instanceof Unmade unmade) {
        kept.add(unmade.maker);
      }
    }
  }

  @Override
  public BasicValue unaryOperation(AbstractInsnNode insn, BasicValue value)
      throws AnalyzerException {
    need(value);
    return super.unaryOperation(insn, value);
  }

  @Override
  public BasicValue binaryOperation(AbstractInsnNode insn, BasicValue a, BasicValue b)
      throws AnalyzerException {
    need(a, b);
    return super.binaryOperation(insn, a, b);
  }

  @Override
  public BasicValue ternaryOperation(
      AbstractInsnNode insn, BasicValue a, BasicValue b, BasicValue c) throws AnalyzerException {
    need(a, b, c);
    return super.ternaryOperation(insn, a, b, c);
  }

  @Override
  public BasicValue naryOperation(AbstractInsnNode insn, List<? extends BasicValue> values)
      throws AnalyzerException {
    need(values.toArray(new BasicValue[0]));
    return super.naryOperation(insn, values);
  }
}
