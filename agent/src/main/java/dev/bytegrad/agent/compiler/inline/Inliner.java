package dev.bytegrad.agent.compiler.inline;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.compiler.fuse.Analysis;
import dev.bytegrad.agent.compiler.fuse.Fuser;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.diagnostics.Explanation;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Inlines a method's small callees, and leaves out the objects that die within their basic block.
 * The JIT cannot do the latter for recording code, since the write log holds on to each.
 *
 * <p>A pass takes every object for short-lived. Where one is not, its maker is kept as it is, and
 * the pass starts again.
 */
public final class Inliner implements Opcodes {
  private static final int MOST_PASSES = 12;

  private final HostClass host;
  private final MethodNode method;
  private final Sources sources;
  private final Analysis analysis;
  private final Set<AbstractInsnNode> kept = new HashSet<>();
  private final EscapeInterpreter escapes = new EscapeInterpreter(kept);

  private Inliner(HostClass host, MethodNode method, Sources sources) throws AnalyzerException {
    this.host = host;
    this.method = method;
    this.sources = sources;
    analysis = new Analysis(host.name(), method, ALOAD);
  }

  /** The fused code of a method with its callees inlined, or null if there is none to inline. */
  public static @Nullable MethodNode compile(
      HostClass host, MethodNode original, Sources sources, Explanation explanation)
      throws AnalyzerException {
    if (!explanation.isWanted() && !callsAny(original, sources)) {
      return null;
    }
    MethodNode method = new MethodNode(original.access, original.name, original.desc, null, null);
    original.instructions.resetLabels();
    original.accept(method);
    original.instructions.resetLabels();
    Inliner inliner = new Inliner(host, method, sources);
    Edits edits = inliner.plan();
    if (edits == null) {
      explanation.note("nothing inlined: too many of its objects escape one after another");
      return null;
    }
    if (explanation.isWanted()) {
      inliner.explain(edits, explanation);
    }
    if (edits.replacements.isEmpty()) {
      return null;
    }
    for (Source source : edits.sources) {
      sources.used(source);
    }
    return Fuser.compile(
        host, method, edits.apply(Expansion.MOST_STACK), edits.origins, explanation);
  }

  private static boolean callsAny(MethodNode method, Sources sources) {
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof MethodInsnNode call && sources.find(call.owner) != null) {
        return true;
      }
    }
    return false;
  }

  private void explain(Edits edits, Explanation explanation) {
    for (AbstractInsnNode insn : method.instructions) {
      if (!(insn instanceof MethodInsnNode call) || analysis.before(insn) == null) {
        continue;
      }
      String name = Explanation.nameOf(call);
      if (edits.replacements.containsKey(call)) {
        explanation.note(
            call, name + (call.name.equals("<init>") ? " is never made" : " is inlined"));
      } else if (mayCarryDoubles(call)) {
        explanation.note(call, name + " is not inlined: " + obstacle(call, edits));
      }
    }
  }

  private boolean mayCarryDoubles(MethodInsnNode call) {
    boolean ofValue = !call.owner.equals(host.name()) && sources.find(call.owner) != null;
    return (ofValue || Descriptors.hasDoubles(call.desc))
        && !LibraryMethods.isRecordedAtCall(call.owner, call.name, call.desc);
  }

  private String obstacle(MethodInsnNode call, Edits edits) {
    if (kept.contains(call)) {
      return "the object that it returns is stored, returned, passed to a call or used after a branch";
    }
    Expansion tried = edits.failures.get(call);
    return tried != null ? tried.obstacle() : sources.obstacle(call.owner);
  }

  private @Nullable Edits plan() throws AnalyzerException {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      int before = kept.size();
      Edits edits = pass();
      if (kept.size() == before) {
        return edits;
      }
    }
    return null;
  }

  private Edits pass() throws AnalyzerException {
    Edits edits = new Edits(method);
    Frame<BasicValue> frame = null;
    for (AbstractInsnNode insn : method.instructions) {
      int opcode = insn.getOpcode();
      Frame<BasicValue> known = analysis.before(insn);
      boolean ends =
          Fuser.endsBlock(insn) || (insn instanceof LabelNode label && analysis.beginsBlock(label));
      if (frame != null && ends) {
        endBlock(frame, analysis.liveBefore(insn), edits);
        frame = null;
      } else if (known != null && opcode >= 0 && !ends) {
        frame = frame != null ? frame : new Frame<>(known);
        step(insn, frame, edits);
        frame = opcode == ATHROW || (opcode >= IRETURN && opcode <= RETURN) ? null : frame;
      }
    }
    return edits;
  }

  private void endBlock(Frame<BasicValue> frame, BitSet live, Edits edits) {
    for (int p = 0; p < frame.getStackSize(); p++) {
      escapes.need(frame.getStack(p));
    }
    for (int v = live.nextSetBit(0); v >= 0; v = live.nextSetBit(v + 1)) {
      escapes.need(frame.getLocal(v));
    }
    edits.endBlock();
  }

  private void step(AbstractInsnNode insn, Frame<BasicValue> frame, Edits edits)
      throws AnalyzerException {
    Expansion expansion = new Expansion(host, sources, edits, insn);
    InsnList code = kept.contains(insn) ? null : replace(insn, frame, edits, expansion);
    if (code != null) {
      edits.replacements.put(insn, code);
      edits.sources.addAll(expansion.used());
      return;
    }
    frame.execute(insn, escapes);
    if (insn instanceof VarInsnNode store
        && store.getOpcode() == ASTORE
        && analysis.isLiveInHandler(store, store.var)) {
      escapes.need(frame.getLocal(store.var));
    }
  }

  private @Nullable InsnList replace(
      AbstractInsnNode insn, Frame<BasicValue> frame, Edits edits, Expansion expansion) {
    if (insn instanceof MethodInsnNode call) {
      return sources.find(call.owner) == null ? null : call(call, frame, edits, expansion);
    }
    if (insn.getOpcode() == GETFIELD || insn.getOpcode() == PUTFIELD) {
      return field((FieldInsnNode) insn, frame, edits);
    }
    Unmade unmade = insn.getOpcode() == NEW ? expansion.make((TypeInsnNode) insn) : null;
    if (unmade == null) {
      return null;
    }
    frame.push(unmade);
    InsnList code = new InsnList();
    code.add(new InsnNode(ACONST_NULL));
    return code;
  }

  private static @Nullable InsnList call(
      MethodInsnNode call, Frame<BasicValue> frame, Edits edits, Expansion expansion) {
    InsnList code = new CallSite(call, edits).inline(frame, expansion);
    if (code == null) {
      edits.failures.put(call, expansion);
    }
    return code;
  }

  private static @Nullable InsnList field(
      FieldInsnNode field, Frame<BasicValue> frame, Edits edits) {
    boolean load = field.getOpcode() == GETFIELD;
    if (!(frame.getStack(frame.getStackSize() - (load ? 1 : 2)) instanceof Unmade unmade)
        || !unmade.source.hasPlain(field)) {
      return null;
    }
    InsnList code = new InsnList();
    unmade.access(field, edits, code);
    frame.pop();
    if (load) {
      code.insert(new InsnNode(POP));
      frame.push(BasicValue.DOUBLE_VALUE);
    } else {
      code.add(new InsnNode(POP));
      frame.pop();
    }
    return code;
  }
}
