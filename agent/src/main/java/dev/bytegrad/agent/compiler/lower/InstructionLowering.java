package dev.bytegrad.agent.compiler.lower;

import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.DoubleOpcode;
import dev.bytegrad.agent.bytecode.DoubleOpcode.Family;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.ops.Decision;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Writes, for one instruction of a method, code with the same effect on a stack whose doubles may
 * be handles. That code never branches, so it needs no frames.
 */
public final class InstructionLowering implements Opcodes {
  public final SourceLines lines;

  private final HostClass host;
  private final MethodNode method;
  private final BytecodeWriter code;
  private final MathCalls calls;
  private final InputArrayEscapes inputArray;
  private final StoresBeforeSuper beforeSuper;
  private final @Nullable DoubleBitsAnalysis bits;

  /** Instructions that were written together with the one before them. */
  private final Set<AbstractInsnNode> absorbed = new HashSet<>();

  /** A lowering of {@code method} into {@code code}. */
  public InstructionLowering(HostClass host, MethodNode method, BytecodeWriter code)
      throws AnalyzerException {
    this.host = host;
    this.method = method;
    this.code = code;
    boolean usesBits = usesBits(method);
    boolean mayKeep = !host.jdk() && InputArrayEscapes.mayKeep(method);
    DefUseAnalysis flow =
        usesBits || mayKeep ? new DefUseAnalysis(host.name(), method, usesBits) : null;
    bits = usesBits && flow != null ? new DoubleBitsAnalysis(method, flow) : null;
    inputArray = new InputArrayEscapes(code, mayKeep ? flow : null);
    lines = new SourceLines(host, method);
    calls = new MathCalls(host, code, lines);
    beforeSuper = new StoresBeforeSuper(host, method);
  }

  /** The instruction that {@link #lower} writes together with this one, or null. */
  public @Nullable AbstractInsnNode partner(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    boolean mask = (opcode == LAND || opcode == LOR || opcode == LXOR) && receivesBits(insn);
    return mask || (opcode == D2F && insn.getNext().getOpcode() == F2D) ? insn.getNext() : null;
  }

  /** Whether an instruction is a store that the write log must be told of at once. */
  public boolean isLogged(FieldInsnNode field) {
    boolean store = field.getOpcode() == PUTFIELD || field.getOpcode() == PUTSTATIC;
    return store && field.desc.equals("D") && !storesConstant(field) && !beforeSuper.isEarly(field);
  }

  /** Writes an instruction. */
  public void lower(AbstractInsnNode insn) {
    if (absorbed.remove(insn)) {
      return;
    }
    int mark = code.mark();
    inputArray.before(insn);
    if (!host.jdk() && !method.name.equals("<clinit>")) {
      HandOvers.before(insn, code);
    }
    if (insn.getOpcode() == RETURN
        && JdkClasses.keepsBits(host.name())
        && method.desc.contains("D)")) {
      code.out.visitVarInsn(ALOAD, 0);
      code.hook(Hook.STRIPED_SUM);
    }
    if (insn instanceof MethodInsnNode call) {
      call(call);
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      calls.dynamic(call);
    } else if (insn instanceof FieldInsnNode field) {
      field(field);
    } else if (!arithmetic(insn) && !conversion(insn) && !longs(insn)) {
      if (insn.getOpcode() == DASTORE && !storesConstant(insn)) {
        element();
      } else {
        insn.accept(code.out);
      }
    }
    code.giveBack(mark);
  }

  private boolean arithmetic(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    switch (DoubleOpcode.familyOf(opcode)) {
      case ARITHMETIC -> operation(insn, DoubleOpcode.of(opcode).recordingHook());
      case COMPARISON -> comparison(insn, DoubleOpcode.of(opcode).recordingHook());
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean conversion(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    if (bits != null && bits.becomesMantissa(insn)) {
      calls.leave(Representation.BITS, insn);
      code.op(opcode);
    } else if (DoubleOpcode.familyOf(opcode) == Family.TO_INTEGER) {
      calls.decide(Decision.TRUNCATE, insn);
      code.op(opcode);
    } else if (opcode == D2F && partner(insn) != null) {
      operation(insn, Hook.THROUGH_FLOAT);
      absorbed.add(insn.getNext());
    } else if (opcode == D2F) {
      calls.leave(Representation.FLOAT, insn);
      code.op(D2F);
    } else if (opcode == F2D && widensResult(insn)) {
      code.op(F2D);
      calls.enter(DOUBLE_TYPE, Representation.FLOAT);
    } else if (bits != null && bits.reenters(insn)) {
      code.op(opcode);
      calls.enter(DOUBLE_TYPE, Representation.BITS);
    } else if (opcode == L2D && !host.jdk() && insn.getPrevious().getOpcode() != LUSHR) {
      // A long that was just shifted is not checked: random generators do that in hot loops.
      code.op(L2D);
      code.hook(Hook.ENTER_FROM_INTEGER);
    } else {
      return false;
    }
    return true;
  }

  private boolean longs(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    if (!receivesBits(insn)) {
      return false;
    }
    if (opcode == LCMP) {
      comparison(insn, Hook.LCMP);
    } else {
      code.push(lines.site(insn));
      code.hook(opcode == LAND ? Hook.LAND : opcode == LOR ? Hook.LOR : Hook.LXOR);
      absorbed.add(insn.getNext());
    }
    return true;
  }

  private void call(MethodInsnNode call) {
    if (JdkClasses.keepsBits(host.name())
        && (DoubleBitsAnalysis.isExit(call) || DoubleBitsAnalysis.isReentry(call))) {
      call.accept(code.out);
    } else if (DoubleBitsAnalysis.isExit(call)) {
      exit(call, bits == null ? DoubleBitsAnalysis.BitsUse.OPEN : bits.exit(call));
    } else if (DoubleBitsAnalysis.isReentry(call)) {
      code.hook(Hook.BITS_TO_DOUBLE);
    } else {
      calls.call(call);
      if (beforeSuper.completesEarlyStores(call)) {
        code.out.visitVarInsn(ALOAD, 0);
        calls.adopt();
      }
    }
  }

  private void exit(MethodInsnNode call, DoubleBitsAnalysis.BitsUse kind) {
    if (kind == DoubleBitsAnalysis.BitsUse.CARRIED && !call.name.contains("Raw")) {
      code.hook(Hook.CARRY_BITS);
      return;
    }
    if (kind == DoubleBitsAnalysis.BitsUse.CONTAINED) {
      calls.decide(Decision.EXACT, call);
    } else if (kind == DoubleBitsAnalysis.BitsUse.OPEN) {
      calls.leave(Representation.BITS, call);
    }
    call.accept(code.out);
  }

  private void field(FieldInsnNode field) {
    if (!isLogged(field)) {
      field.accept(code.out);
    } else if (field.getOpcode() == PUTSTATIC && method.name.equals("<clinit>")) {
      code.hook(Hook.STORING_IN_INITIALISER);
      field.accept(code.out);
    } else if (field.getOpcode() == PUTSTATIC) {
      code.op(DUP2);
      field.accept(code.out);
      code.pushClass(field.owner);
      code.hook(Hook.STORED_STATIC_FIELD);
    } else {
      int value = code.save(DOUBLE_TYPE);
      code.op(DUP);
      code.load(DOUBLE_TYPE, value);
      field.accept(code.out);
      code.load(DOUBLE_TYPE, value);
      code.hook(Hook.STORED_FIELD);
    }
  }

  private void element() {
    int value = code.save(DOUBLE_TYPE);
    code.op(DUP2);
    code.load(DOUBLE_TYPE, value);
    code.op(DASTORE, POP);
    code.load(DOUBLE_TYPE, value);
    code.hook(Hook.STORED_ELEMENT);
  }

  private void operation(AbstractInsnNode insn, Hook hook) {
    code.push(lines.site(insn));
    code.hook(hook);
  }

  private void comparison(AbstractInsnNode insn, Hook hook) {
    code.push(lines.branchWithCheck(insn));
    code.push(lines.site(insn));
    code.hook(hook);
  }

  private boolean receivesBits(AbstractInsnNode insn) {
    return bits != null && bits.receives(insn);
  }

  private boolean widensResult(AbstractInsnNode insn) {
    return !storesConstant(insn)
        && (!host.jdk() || JdkClasses.widensResults(host.name(), method.desc.endsWith(")D")));
  }

  /**
   * Whether an instruction's operand is a constant, and so needs no hook. A long table of constants
   * would not fit its method if each store had one.
   */
  private static boolean storesConstant(AbstractInsnNode insn) {
    int before = insn.getPrevious().getOpcode();
    return before == LDC || (before >= FCONST_0 && before <= DCONST_1);
  }

  private static boolean usesBits(MethodNode method) {
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof MethodInsnNode call
          && (DoubleBitsAnalysis.isExit(call) || DoubleBitsAnalysis.isReentry(call))) {
        return true;
      }
    }
    return false;
  }
}
