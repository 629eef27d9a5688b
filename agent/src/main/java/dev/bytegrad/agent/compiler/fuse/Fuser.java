package dev.bytegrad.agent.compiler.fuse;

import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.CodeSize;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.compiler.lower.InstructionLowering;
import dev.bytegrad.agent.compiler.lower.PerOperationCompiler;
import dev.bytegrad.agent.diagnostics.Explanation;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Compiles a method to fused code, one basic block at a time.
 *
 * <p>Arithmetic on doubles has no effects and cannot throw, so it is put off until a store, a call,
 * a comparison or the block's end needs its result. All other instructions keep their order.
 */
public final class Fuser implements Opcodes {
  /** Nearer to the JIT's limit of 8,000 bytes, shorter code matters more than faster code. */
  private static final int LONGEST_WITH_BRANCHES = 7400;

  private final MethodNode method;
  private final MethodNode body;
  private final Analysis analysis;
  private final Homes homes;
  private final Emitter emit;
  private final Steps steps;
  private final Refills refills;

  /** Null between blocks, when every double is at home. */
  private @Nullable Block block;

  private Fuser(
      HostClass host,
      MethodNode method,
      int variables,
      Map<AbstractInsnNode, Origin> origins,
      boolean branches,
      Explanation explanation)
      throws AnalyzerException {
    this.method = method;
    body = new MethodNode(method.access, method.name, method.desc, null, null);
    analysis = new Analysis(host.name(), method, DLOAD);
    Frames frames = new Frames(host.name(), body, hasFrames(host, method));
    BytecodeWriter code = new BytecodeWriter(frames.out, variables, host.version());
    homes = new Homes(method, analysis, code);
    emit =
        new Emitter(
            code, frames, new InstructionLowering(host, method, code), homes.tape, branches);
    emit.adopt(origins);
    steps = new Steps(host, emit, analysis, explanation);
    refills = new Refills(method.instructions);
  }

  /** The recording form of a method that has expanded frames and no subroutines. */
  public static MethodNode compile(HostClass host, MethodNode method, Explanation explanation)
      throws AnalyzerException {
    return compile(host, method, method.maxLocals, Map.of(), explanation);
  }

  /**
   * The same for a method with inlined code.
   *
   * @param variables how many it has, without any at the end that hold only doubles
   */
  public static MethodNode compile(
      HostClass host,
      MethodNode method,
      int variables,
      Map<AbstractInsnNode, Origin> origins,
      Explanation explanation)
      throws AnalyzerException {
    int size = CodeSize.of(method);
    MethodNode fast =
        size < LONGEST_WITH_BRANCHES / 4
            ? attempt(host, method, variables, origins, true, explanation)
            : null;
    if (fast != null && CodeSize.of(fast) + size <= LONGEST_WITH_BRANCHES) {
      return fast;
    }
    explanation.note(
        "compact: the faster form, with a profile for each place, would be too long for the JIT");
    return attempt(host, method, variables, origins, false, explanation);
  }

  private static MethodNode attempt(
      HostClass host,
      MethodNode method,
      int variables,
      Map<AbstractInsnNode, Origin> origins,
      boolean branches,
      Explanation explanation)
      throws AnalyzerException {
    method.instructions.resetLabels();
    try {
      return new Fuser(host, method, variables, origins, branches, explanation).compile();
    } finally {
      method.instructions.resetLabels();
    }
  }

  /** The JIT wants no call between {@code monitorenter} and its try block, so that ends one too. */
  public static boolean endsBlock(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    return insn instanceof JumpInsnNode
        || opcode == TABLESWITCH
        || opcode == LOOKUPSWITCH
        || opcode == MONITORENTER;
  }

  /** Whether doubles go home just before this instruction. */
  static boolean maySettleAt(AbstractInsnNode insn, Analysis analysis) {
    return endsBlock(insn)
        || (insn instanceof LabelNode label && analysis.beginsBlock(label))
        || (insn.getPrevious() instanceof VarInsnNode store
            && store.getOpcode() == DSTORE
            && analysis.isLiveInHandler(store, store.var));
  }

  private MethodNode compile() {
    for (TryCatchBlockNode tried : method.tryCatchBlocks) {
      if (analysis.isReachable(tried)) {
        body.visitTryCatchBlock(
            tried.start.getLabel(), tried.end.getLabel(), tried.handler.getLabel(), tried.type);
      }
    }
    enter();
    for (AbstractInsnNode insn : method.instructions) {
      visit(insn, analysis.before(insn));
    }
    keepNamesOfReferences();
    body.visitMaxs(method.maxStack + PerOperationCompiler.EXTRA_STACK, emit.code.maxLocals());
    return body;
  }

  private void enter() {
    emit.findTape();
    Block first = new Block(emit, homes);
    int slot = (method.access & ACC_STATIC) == 0 ? 1 : 0;
    for (Type type : Type.getArgumentTypes(method.desc)) {
      if (type.equals(DOUBLE_TYPE)) {
        // A copy, since the method may store something else in this slot before the value is used.
        emit.code.load(DOUBLE_TYPE, slot);
        first.variables.put(slot, Node.boxed(emit.code.save(DOUBLE_TYPE)));
      }
      slot += type.getSize();
    }
    block = first;
  }

  private void visit(AbstractInsnNode insn, @Nullable Frame<BasicValue> frame) {
    if (frame != null && block != null && maySettleAt(insn, analysis) && !endsBlock(insn)) {
      block.settle(analysis.liveBefore(insn));
      // No try block may be empty, and no two frames may share an offset.
      emit.code.op(NOP);
      block = null;
    }
    if (insn instanceof LabelNode || (frame != null && insn instanceof LineNumberNode)) {
      insn.accept(emit.code.out);
    } else if (frame != null && insn instanceof FrameNode original) {
      homes.frame(original, analysis.liveBefore(insn), emit.frames);
    } else if (frame != null) {
      refills.write(insn, emit);
      Block current =
          block != null ? block : new Block(emit, homes, frame, analysis.liveBefore(insn));
      block = instruction(insn, frame, current) ? current : null;
    }
  }

  /** Writes an instruction, and answers whether the block goes on after it. */
  private boolean instruction(AbstractInsnNode insn, Frame<BasicValue> frame, Block current) {
    int opcode = insn.getOpcode();
    if (endsBlock(insn)) {
      current.settle(analysis.liveBefore(insn));
      steps.finishComparison();
      insn.accept(emit.code.out);
      return false;
    }
    steps.step(insn, frame, current);
    return opcode != ATHROW && (opcode < IRETURN || opcode > RETURN);
  }

  /** A NullPointerException names the variable that was null. */
  private void keepNamesOfReferences() {
    if (method.localVariables != null) {
      for (LocalVariableNode variable : method.localVariables) {
        if (!variable.desc.equals("D") && analysis.before(variable.start) != null) {
          variable.accept(body);
        }
      }
    }
  }

  private static boolean hasFrames(HostClass host, MethodNode method) {
    int version = host.version() & 0xFFFF;
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof FrameNode) {
        return version >= V1_6;
      }
    }
    return version > V1_6;
  }
}
