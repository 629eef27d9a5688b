package dev.bytegrad.agent.compiler.roles;

import static dev.bytegrad.core.findings.SiteRoles.IGNORED;
import static dev.bytegrad.core.findings.SiteRoles.SELECTS;
import static dev.bytegrad.core.findings.SiteRoles.SWITCHES;
import static dev.bytegrad.core.findings.SiteRoles.UNKNOWN;

import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.hooks.DecisionHooks;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * The {@link SiteRoles} of one method's comparisons and roundings. They go by how the source reads,
 * and are {@code UNKNOWN} where that says nothing.
 */
public final class DecisionRoles implements Opcodes {
  private static final Set<String> ROUNDINGS = Set.of("round", "rint", "floor", "ceil");

  private static final Set<String> RULES =
      Set.of("Ldev/bytegrad/Rule;", "Ldev/bytegrad/Rule$Several;");

  /** How far after a rounding to look for its remainder, in instructions. */
  private static final int REACH = 200;

  private final MethodCode code;
  private final boolean isStandIn;

  public DecisionRoles(String owner, MethodNode method) throws AnalyzerException {
    code = new MethodCode(owner, method);
    isStandIn = isStandIn(method);
  }

  /** Whether an instruction may have roles. */
  public static boolean isDecision(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    return opcode == DCMPL
        || opcode == DCMPG
        || opcode == D2I
        || opcode == D2L
        || (insn instanceof MethodInsnNode call
            && call.desc.startsWith("(D)")
            && ROUNDINGS.contains(call.name));
  }

  /** The bits for the site of such an instruction. */
  public int of(AbstractInsnNode decision) {
    int number = code.numberOf(decision);
    if (number < 0 || code.isComparison(number)) {
      return number < 0 ? UNKNOWN : ofComparison(number);
    }
    int role = ofRounding(number);
    return SiteRoles.of(role, role);
  }

  /** The bit of {@link DecisionHooks} for a comparison that is a check, or else 0. */
  public int checkOf(AbstractInsnNode comparison) {
    int number = code.numberOf(comparison);
    if (number < 0 || !(code.at(number + 1) instanceof JumpInsnNode jump)) {
      return 0;
    }
    boolean ifTaken = Effects.throwsFrom(code, code.target(jump.label));
    boolean unlessTaken = Effects.throwsFrom(code, number + 2);
    return (ifTaken ? DecisionHooks.THROWS_IF_TAKEN : 0)
        | (unlessTaken ? DecisionHooks.THROWS_UNLESS_TAKEN : 0);
  }

  private int ofComparison(int number) {
    if (!(code.at(number + 1) instanceof JumpInsnNode jump)) {
      return UNKNOWN;
    }
    int target = code.target(jump.label);
    if (checkOf(code.at(number)) != 0
        || (target > number + 2 && Effects.onlyPrints(code, number + 2, target))) {
      return SiteRoles.of(IGNORED, IGNORED);
    }
    if (jump.getOpcode() == IFEQ || jump.getOpcode() == IFNE) {
      return SiteRoles.equating(UNKNOWN);
    }
    if (isStandIn) {
      // Its author vouches for the ranges that it tells apart, such as that of a series.
      return SiteRoles.of(IGNORED, IGNORED);
    }
    Span right = code.topBefore(number);
    Span left = code.topBefore(right.from());
    Arms arms = new Arms(code, number + 1, target);
    boolean usesLeft = !isConstant(left) && arms.use(left);
    boolean usesRight = !isConstant(right) && arms.use(right);
    int otherwise = usesLeft || usesRight || arms.onlySwitch() ? SWITCHES : UNKNOWN;
    return SiteRoles.of(usesLeft ? SELECTS : otherwise, usesRight ? SELECTS : otherwise);
  }

  private static boolean isStandIn(MethodNode method) {
    if (method.visibleAnnotations != null) {
      for (AnnotationNode annotation : method.visibleAnnotations) {
        if (RULES.contains(annotation.desc)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isConstant(Span operand) {
    return operand.length() == 0 || (operand.length() == 1 && code.isConstant(operand.from()));
  }

  private int ofRounding(int number) {
    if (Effects.endOfPrint(code, number) >= 0) {
      return IGNORED;
    }
    Span argument = code.topBefore(number);
    if (hasRemainder(number, argument)) {
      return SELECTS;
    }
    return isScaledBack(number, argument) ? SWITCHES : UNKNOWN;
  }

  /** As in {@code x - floor(x)}, or in {@code i = (int) (x / h)} and later {@code x - knots[i]}. */
  private boolean hasRemainder(int number, Span argument) {
    for (int at = number + 1; at < Math.min(code.size(), number + REACH); at++) {
      if (code.opcode(at) == DSUB) {
        Span right = code.topBefore(at);
        Span left = code.topBefore(right.from());
        if (isPartOf(argument, left) || (right.from() > number && isPartOf(argument, right))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isPartOf(Span argument, Span operand) {
    return !isConstant(operand) && code.contains(argument, operand);
  }

  /** As in {@code round(x * 100) / 100.0}, or {@code floor(x / tick + 0.5) * tick}. */
  private boolean isScaledBack(int number, Span argument) {
    int after = number + 1;
    while (code.opcode(after) == L2D || code.opcode(after) == I2D) {
      after++;
    }
    boolean scales = false;
    for (int at = argument.from(); at < argument.to(); at++) {
      scales |= isScaling(at);
    }
    int consumer = code.consumerOfTop(after);
    if (!scales || !isScaling(consumer)) {
      return false;
    }
    Span last = code.topBefore(consumer);
    boolean roundedComesLast = consumer == after;
    Span scale = roundedComesLast ? code.topBefore(last.from()) : last;
    return !(roundedComesLast && code.opcode(consumer) == DDIV)
        && (isConstant(scale) || (!roundedComesLast && code.contains(argument, scale)));
  }

  private boolean isScaling(int number) {
    return code.opcode(number) == DMUL || code.opcode(number) == DDIV;
  }
}
