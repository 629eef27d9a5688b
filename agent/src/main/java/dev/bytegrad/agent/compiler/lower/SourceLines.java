package dev.bytegrad.agent.compiler.lower;

import dev.bytegrad.agent.compiler.roles.DecisionRoles;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.ops.Ordering;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** What the hooks are told about an instruction: its source line, and the branch that it feeds. */
public final class SourceLines {
  private static final int[] TAKEN_ON = {
    Ordering.EQUAL,
    Ordering.LESS | Ordering.GREATER,
    Ordering.LESS,
    Ordering.EQUAL | Ordering.GREATER,
    Ordering.GREATER,
    Ordering.LESS | Ordering.EQUAL
  };

  private final HostClass host;
  private final InsnList instructions;
  private final int[] lines;
  private final @Nullable DecisionRoles roles;

  SourceLines(HostClass host, MethodNode method) throws AnalyzerException {
    this.host = host;
    instructions = method.instructions;
    lines = new int[instructions.size()];
    int line = 0;
    int i = 0;
    boolean decides = false;
    for (AbstractInsnNode insn : instructions) {
      line = insn instanceof LineNumberNode number ? number.line : line;
      lines[i++] = line;
      decides |= DecisionRoles.isDecision(insn);
    }
    roles = decides && !host.jdk() ? new DecisionRoles(host.name(), method) : null;
  }

  /** The set of {@link Ordering} bits on which the jump after a comparison is taken, or 0. */
  public static int branch(AbstractInsnNode comparison) {
    int jump = comparison.getNext().getOpcode() - Opcodes.IFEQ;
    if (jump < 0 || jump >= TAKEN_ON.length) {
      return 0;
    }
    int unordered = comparison.getOpcode() == Opcodes.DCMPG ? Ordering.GREATER : Ordering.LESS;
    return TAKEN_ON[jump] | ((TAKEN_ON[jump] & unordered) != 0 ? Ordering.UNORDERED : 0);
  }

  /** What the hooks take for a comparison's {@code branch}. */
  public int branchWithCheck(AbstractInsnNode comparison) {
    int check =
        roles != null && DecisionRoles.isDecision(comparison) ? roles.checkOf(comparison) : 0;
    return branch(comparison) | check;
  }

  /** An instruction's site, with its roles if it is a decision. */
  public int site(AbstractInsnNode insn) {
    int line = lines[instructions.indexOf(insn)];
    if (host.jdk()) {
      return Sites.CALLER;
    }
    String file = host.source() != null ? host.source() : host.name().replace('/', '.');
    int site = Sites.number(line > 0 ? file + ":" + line : file, host.name().replace('/', '.'));
    return roles != null && DecisionRoles.isDecision(insn) ? site | roles.of(insn) : site;
  }
}
