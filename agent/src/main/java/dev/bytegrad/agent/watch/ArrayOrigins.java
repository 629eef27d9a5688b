package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.catalog.JdkClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Follows where each reference in one method may come from, and tells {@link ArrayAliasAnalysis}
 * its uses.
 */
final class ArrayOrigins extends BasicInterpreter {
  /** An array argument of the watched method. */
  static final int ARGUMENT = 1;

  /** Whatever is read from the heap, which may be that same array. */
  static final int STORED = 2;

  /** The value for each set of origin bits. Their types serve only to make them unequal. */
  private static final List<BasicValue> VALUES =
      List.of(BasicValue.REFERENCE_VALUE, marker("argument"), marker("stored"), marker("either"));

  private static final Set<String> WRITERS =
      Set.of("fill", "sort", "setAll", "parallelSort", "parallelSetAll", "parallelPrefix");
  private static final Set<String> COPIERS = Set.of("clone", "copyOf", "copyOfRange", "toArray");

  int result;

  private final ArrayAliasAnalysis use;
  private final List<Integer> parameters;
  private int next;

  ArrayOrigins(ArrayAliasAnalysis use, List<Integer> parameters) {
    super(ASM9);
    this.use = use;
    this.parameters = parameters;
  }

  @Override
  public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    int origin = next < parameters.size() ? parameters.get(next) : STORED;
    next++;
    return with(newValue(type), origin);
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode insn) throws AnalyzerException {
    BasicValue value = super.newOperation(insn);
    return insn.getOpcode() == GETSTATIC ? loaded((FieldInsnNode) insn, value) : value;
  }

  @Override
  public @Nullable BasicValue unaryOperation(AbstractInsnNode insn, BasicValue operand)
      throws AnalyzerException {
    BasicValue value = super.unaryOperation(insn, operand);
    use.usesIdentity |= insn.getOpcode() == MONITORENTER && (of(operand) & ARGUMENT) != 0;
    return switch (insn.getOpcode()) {
      case GETFIELD -> loaded((FieldInsnNode) insn, value);
      case CHECKCAST -> operand;
      default -> value;
    };
  }

  @Override
  public @Nullable BasicValue binaryOperation(AbstractInsnNode insn, BasicValue a, BasicValue b)
      throws AnalyzerException {
    if (insn.getOpcode() == IF_ACMPEQ || insn.getOpcode() == IF_ACMPNE) {
      use.compares |= of(a) != 0 && of(b) != 0 && (of(a) | of(b)) == (ARGUMENT | STORED);
    }
    use.loadsStored |= insn.getOpcode() == AALOAD;
    return insn.getOpcode() == AALOAD ? VALUES.get(STORED) : super.binaryOperation(insn, a, b);
  }

  @Override
  public @Nullable BasicValue ternaryOperation(
      AbstractInsnNode insn, BasicValue array, BasicValue index, BasicValue element) {
    if (insn.getOpcode() == DASTORE) {
      written(of(array));
    }
    return null;
  }

  @Override
  public @Nullable BasicValue naryOperation(
      AbstractInsnNode insn, List<? extends BasicValue> operands) throws AnalyzerException {
    List<Integer> origins = new ArrayList<>();
    operands.forEach(operand -> origins.add(of(operand)));
    BasicValue value = super.naryOperation(insn, operands);
    if (insn instanceof MethodInsnNode call) {
      use.loadsStored |= call.desc.endsWith(")[D") && !copies(call);
      return with(
          value,
          JdkClasses.owns(call.owner)
              ? jdkCall(call, origins)
              : use.follow(call.owner, call.name, call.desc, origins));
    }
    if (insn instanceof InvokeDynamicInsnNode site
        && site.bsmArgs.length > 1
        && site.bsmArgs[1] instanceof Handle body) {
      use.follow(body.getOwner(), body.getName(), body.getDesc(), origins);
    }
    return value;
  }

  @Override
  public void returnOperation(AbstractInsnNode insn, BasicValue value, BasicValue expected) {
    result |= of(value);
  }

  @Override
  public BasicValue merge(BasicValue a, BasicValue b) {
    return VALUES.contains(a) && VALUES.contains(b) ? VALUES.get(of(a) | of(b)) : super.merge(a, b);
  }

  private int jdkCall(MethodInsnNode call, List<Integer> origins) {
    if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      written(origins.get(2));
    } else if (call.owner.equals("java/util/Objects") && call.name.equals("requireNonNull")) {
      return origins.get(0);
    } else if (WRITERS.contains(call.name) && call.desc.startsWith("([D")) {
      written(origins.get(0));
    } else if (!call.name.equals("clone") && !call.name.startsWith("apply")) {
      passedAsObjects(call, origins);
    }
    return copies(call) ? 0 : STORED;
  }

  private static boolean copies(MethodInsnNode call) {
    return JdkClasses.owns(call.owner) && COPIERS.contains(call.name);
  }

  /** As an {@code Object}, an array is hashed, compared, printed or kept by its identity. */
  private void passedAsObjects(MethodInsnNode call, List<Integer> origins) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int receivers = origins.size() - types.length;
    for (int i = 0; i < origins.size(); i++) {
      boolean asObject = i < receivers || types[i - receivers].getSort() == Type.OBJECT;
      use.usesIdentity |= asObject && (origins.get(i) & ARGUMENT) != 0;
    }
  }

  private BasicValue loaded(FieldInsnNode field, BasicValue value) {
    use.loadsStored |= field.desc.equals("[D");
    use.loadsStatic |= field.desc.endsWith("[D") && field.getOpcode() == GETSTATIC;
    return with(value, STORED);
  }

  private void written(int origin) {
    use.writesArgument |= (origin & ARGUMENT) != 0;
    use.writesStored |= (origin & STORED) != 0;
  }

  private static BasicValue with(BasicValue value, int origin) {
    return BasicValue.REFERENCE_VALUE.equals(value) ? VALUES.get(origin) : value;
  }

  private static int of(BasicValue value) {
    return Math.max(0, VALUES.indexOf(value));
  }

  private static BasicValue marker(String name) {
    return new BasicValue(Type.getObjectType(name));
  }
}
