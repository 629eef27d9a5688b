package dev.bytegrad.agent.compiler.lower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Which instructions use the result of which, looking through variables, copies and casts. */
final class DefUseAnalysis extends SourceInterpreter {
  /** Stands for the producer of a parameter of type {@code double[]}. */
  private final AbstractInsnNode arrayParameter = new InsnNode(Opcodes.NOP);

  private final AbstractInsnNode otherParameter = new InsnNode(Opcodes.NOP);

  private final Map<AbstractInsnNode, Set<AbstractInsnNode>> users = new HashMap<>();

  /**
   * Takes the place of every producer that this analysis is never asked about, to keep its sets
   * small.
   */
  private final SourceValue others = new SourceValue(2, new InsnNode(Opcodes.NOP));

  /** The class that declares the method. */
  final String owner;

  private final boolean followsNumbers;
  private final ProducerUnions unions = new ProducerUnions();
  private final MethodNode method;
  private final Frame<SourceValue>[] frames;

  /**
   * Analyses a method. Without {@code followsNumbers} it is far cheaper, but only {@link
   * #mayBeInput} may be asked.
   */
  DefUseAnalysis(String owner, MethodNode method, boolean followsNumbers) throws AnalyzerException {
    super(Opcodes.ASM9);
    this.followsNumbers = followsNumbers;
    this.owner = owner;
    this.method = method;
    frames = new Analyzer<>(this).analyze(owner, method);
  }

  Set<AbstractInsnNode> users(AbstractInsnNode producer) {
    return users.getOrDefault(producer, Set.of());
  }

  /** Whether any path leads to an instruction. */
  boolean isReached(AbstractInsnNode insn) {
    return frames[method.instructions.indexOf(insn)] != null;
  }

  /** The instructions that may have made an operand, counted from the top. */
  Set<AbstractInsnNode> producers(AbstractInsnNode insn, int depth) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(insn)];
    return frame == null ? Set.of() : frame.getStack(frame.getStackSize() - 1 - depth).insns;
  }

  /** The number that an operand, counted from the top, always is; or null. */
  @Nullable Long constant(AbstractInsnNode insn, int depth) {
    Set<AbstractInsnNode> sources = producers(insn, depth);
    return sources.size() == 1 ? constantOf(sources.iterator().next()) : null;
  }

  /** The number that an instruction pushes, or null. */
  static @Nullable Long constantOf(AbstractInsnNode source) {
    if (source.getOpcode() == Opcodes.LCONST_0 || source.getOpcode() == Opcodes.LCONST_1) {
      return (long) source.getOpcode() - Opcodes.LCONST_0;
    }
    if (source instanceof IntInsnNode small && source.getOpcode() != Opcodes.NEWARRAY) {
      return (long) small.operand;
    }
    if (source instanceof LdcInsnNode ldc && ldc.cst instanceof Number number) {
      return number.longValue();
    }
    int offset = source.getOpcode() - Opcodes.ICONST_M1;
    return offset >= 0 && offset <= 6 ? Long.valueOf(offset - 1) : null;
  }

  /** Whether an operand, counted from the top, may be a {@code double[]} that came from outside. */
  boolean mayBeInput(AbstractInsnNode insn, int depth) {
    for (AbstractInsnNode source : producers(insn, depth)) {
      if (source.equals(arrayParameter)
          || (source instanceof TypeInsnNode cast && cast.desc.equals("[D") && isCast(cast))
          || (source instanceof MethodInsnNode call && passesArrayOn(call))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    boolean array =
        type.getDescriptor().equals("[D")
            || (type.getDescriptor().equals("Ljava/lang/Object;")
                && InputArrayEscapes.isGeneric(method.desc));
    // Other parameters have a producer too, or a merge with a constant would look constant.
    return new SourceValue(type.getSize(), array ? arrayParameter : otherParameter);
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode insn, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode insn, SourceValue value) {
    use(insn, value);
    if (insn instanceof TypeInsnNode cast && isCast(cast) && isCopy(value)) {
      return value;
    }
    return super.unaryOperation(insn, value);
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode insn, SourceValue a, SourceValue b) {
    use(insn, a);
    use(insn, b);
    return super.binaryOperation(insn, a, b);
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode insn, SourceValue array, SourceValue index, SourceValue value) {
    use(insn, value);
    return super.ternaryOperation(insn, array, index, value);
  }

  @Override
  public SourceValue naryOperation(AbstractInsnNode insn, List<? extends SourceValue> values) {
    for (SourceValue value : values) {
      use(insn, value);
    }
    return super.naryOperation(insn, values);
  }

  @Override
  public SourceValue merge(SourceValue a, SourceValue b) {
    if (a.equals(b)) {
      return a;
    }
    return unions.of(a, followsNumbers || a.size > b.size || concernsArrays(b) ? b : others);
  }

  private boolean concernsArrays(SourceValue value) {
    for (AbstractInsnNode source : value.insns) {
      if (source.equals(arrayParameter)
          || source instanceof TypeInsnNode
          || (source instanceof MethodInsnNode call && call.desc.endsWith(")[D"))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCast(TypeInsnNode insn) {
    return insn.getOpcode() == Opcodes.CHECKCAST;
  }

  /** Whether a value can only be a fresh clone. */
  private static boolean isCopy(SourceValue value) {
    return value.insns.size() == 1
        && value.insns.iterator().next() instanceof MethodInsnNode call
        && call.owner.equals("[D");
  }

  private static boolean passesArrayOn(MethodInsnNode call) {
    return call.desc.endsWith(")[D")
        && call.desc.indexOf("[D") < call.desc.indexOf(')')
        && !call.owner.equals("java/util/Arrays");
  }

  private void use(AbstractInsnNode user, SourceValue value) {
    for (AbstractInsnNode producer : value.insns) {
      Set<AbstractInsnNode> known = users.get(producer);
      if (known == null) {
        known = new HashSet<>();
        users.put(producer, known);
      }
      known.add(user);
    }
  }
}
