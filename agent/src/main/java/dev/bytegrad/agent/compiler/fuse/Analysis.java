package dev.bytegrad.agent.compiler.fuse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** A method's stack shapes, basic blocks and live variables of one type. It loads no class. */
public final class Analysis extends Analyzer<BasicValue> {
  private final InsnList instructions;
  private final List<List<Integer>> successors = new ArrayList<>();
  private final List<List<Integer>> handlers = new ArrayList<>();
  private final Set<AbstractInsnNode> boundaries = new HashSet<>();
  private final BitSet[] live;
  private final int load;

  /** An analysis of the variables that the opcode {@code load} reads. */
  public Analysis(String owner, MethodNode method, int load) throws AnalyzerException {
    super(new BasicInterpreter());
    this.load = load;
    instructions = method.instructions;
    live = new BitSet[instructions.size()];
    for (int i = 0; i < live.length; i++) {
      successors.add(new ArrayList<>(1));
      handlers.add(new ArrayList<>(0));
      live[i] = new BitSet();
    }
    analyze(owner, method);
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      boundaries.addAll(List.of(block.start, block.end, block.handler));
    }
    boolean changed = true;
    while (changed) {
      changed = propagateLiveness();
    }
  }

  /** The stack and variables before an instruction, or null if it is never reached. */
  public @Nullable Frame<BasicValue> before(AbstractInsnNode insn) {
    return getFrames()[instructions.indexOf(insn)];
  }

  /** The variables that are read after this point before they are written. */
  public BitSet liveBefore(AbstractInsnNode insn) {
    return live[instructions.indexOf(insn)];
  }

  /** Whether a handler of this instruction's exceptions reads a variable. */
  public boolean isLiveInHandler(AbstractInsnNode insn, int variable) {
    for (int handler : handlers.get(instructions.indexOf(insn))) {
      if (live[handler].get(variable)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a block begins at this label, or at another with the same offset after it. */
  public boolean beginsBlock(LabelNode label) {
    for (AbstractInsnNode at = label; at != null && at.getOpcode() < 0; at = at.getNext()) {
      if (at instanceof FrameNode || boundaries.contains(at)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any instruction that a try block covers can be reached. */
  boolean isReachable(TryCatchBlockNode block) {
    for (int i = instructions.indexOf(block.start); i < instructions.indexOf(block.end); i++) {
      if (getFrames()[i] != null && instructions.get(i).getOpcode() >= 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected void newControlFlowEdge(int from, int to) {
    if (!successors.get(from).contains(to)) {
      successors.get(from).add(to);
    }
    if (to != from + 1 || Fuser.endsBlock(instructions.get(from))) {
      boundaries.add(instructions.get(to));
    }
  }

  @Override
  protected boolean newControlFlowExceptionEdge(int from, int to) {
    if (!handlers.get(from).contains(to)) {
      handlers.get(from).add(to);
    }
    return true;
  }

  private boolean propagateLiveness() {
    boolean changed = false;
    for (int i = live.length - 1; i >= 0; i--) {
      BitSet now = new BitSet();
      for (int next : successors.get(i)) {
        now.or(live[next]);
      }
      if (instructions.get(i) instanceof VarInsnNode insn && isFollowed(insn)) {
        now.set(insn.var, insn.getOpcode() == load);
      }
      for (int handler : handlers.get(i)) {
        now.or(live[handler]);
      }
      changed |= !now.equals(live[i]);
      live[i] = now;
    }
    return changed;
  }

  private boolean isFollowed(VarInsnNode insn) {
    return insn.getOpcode() == load || insn.getOpcode() == load + Opcodes.ISTORE - Opcodes.ILOAD;
  }
}
