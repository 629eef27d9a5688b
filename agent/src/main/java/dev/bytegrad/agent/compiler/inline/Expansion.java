package dev.bytegrad.agent.compiler.inline;

import dev.bytegrad.agent.bytecode.DoubleOpcode;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.compiler.fuse.ForeignField;
import dev.bytegrad.agent.compiler.fuse.Fuser;
import dev.bytegrad.agent.compiler.fuse.Origin;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.diagnostics.Explanation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Copies one callee's code, if that is straight-line arithmetic on doubles and on the double fields
 * of its operands. Such code has no effects, and can fail only on a null.
 *
 * <p>Objects are followed here, and only doubles go on the real stack.
 */
final class Expansion implements Opcodes {
  /** An object of the caller's, in a variable. */
  static final class Made {
    final int variable;
    boolean read;

    Made(int variable) {
      this.variable = variable;
    }
  }

  /** The stack's entry for a double. */
  static final Object DOUBLE = new Object();

  static final int MOST_STACK = 32;
  private static final int MOST_INSTRUCTIONS = 250;
  private static final int DEEPEST = 5;
  private static final String NOT_ARITHMETIC =
      "it does more than compute with doubles and with the double fields of its operands";

  /** Whether the copy does more than fetch a field. */
  boolean computes;

  final InsnList out = new InsnList();
  final List<Object> stack = new ArrayList<>();

  private final HostClass host;
  private final Sources sources;
  private final Edits edits;
  private final AbstractInsnNode site;
  private final ArrayDeque<Source> running = new ArrayDeque<>();
  private final Set<Source> used = new HashSet<>();
  private int instructions;
  private @Nullable MethodInsnNode refused;

  /**
   * Null where the sources lack the class. Their reason takes a search, so it waits until asked.
   */
  private @Nullable String reason;

  Expansion(HostClass host, Sources sources, Edits edits, AbstractInsnNode site) {
    this.host = host;
    this.sources = sources;
    this.edits = edits;
    this.site = site;
  }

  /** The classes that the copy has come from. */
  Set<Source> used() {
    return used;
  }

  /** An object that need not be made, or null. */
  @Nullable Unmade make(TypeInsnNode insn) {
    Source source = sources.find(insn.desc);
    if (source == null || !isInitialised(source) || !source.canBeLeftUnmade(host.name())) {
      return null;
    }
    used.add(source);
    computes = true;
    return new Unmade(source, site);
  }

  /**
   * Copies a call, and leaves its result on the stack. Answers false if it cannot.
   *
   * @param operands the receiver and the arguments: objects, and the variables of doubles
   */
  boolean call(MethodInsnNode call, List<Object> operands) {
    boolean isStatic = call.getOpcode() == INVOKESTATIC;
    Object receiver = isStatic ? null : operands.get(0);
    if (running.size() >= DEEPEST) {
      return refuse(call, "the calls nest too deeply");
    }
    Source source = sources.find(call.owner);
    if (source == null) {
      return refuse(call, null);
    }
    String why = obstacle(call, source, receiver);
    if (why != null) {
      return refuse(call, why);
    }
    MethodNode method = Objects.requireNonNull(source.method(call.name, call.desc));
    if (receiver instanceof Made made) {
      made.read = true;
    }
    used.add(source);
    running.push(source);
    boolean copied = copy(call, method, source.seenFrom(host), variables(operands));
    running.pop();
    return copied;
  }

  /** Why the call could not be copied: the first reason met, which is the innermost. */
  String obstacle() {
    MethodInsnNode call = Objects.requireNonNull(refused);
    String why = reason != null ? reason : sources.obstacle(call.owner);
    return call.equals(site)
        ? why
        : "it calls " + Explanation.nameOf(call) + ", which cannot be: " + why;
  }

  /** Notes why a call, the site's own or one within it, cannot be copied, and answers false. */
  boolean refuse(MethodInsnNode call, @Nullable String why) {
    if (refused == null) {
      refused = call;
      reason = why;
    }
    return false;
  }

  private @Nullable String obstacle(MethodInsnNode call, Source source, @Nullable Object receiver) {
    boolean exact = receiver instanceof Unmade unmade && unmade.source.equals(source);
    if ((receiver == null || call.name.equals("<init>")) && !exact && !isInitialised(source)) {
      return "its class had not been initialised when the caller was compiled";
    }
    if (sources.hasRule(source, call)) {
      return "it has a rule";
    }
    if (!exact && call.name.equals("<init>")) {
      return source.canBeLeftUnmade(host.name())
          ? "the object is stored, returned, passed to a call or used after a branch"
          : "the object has a superclass or a finalizer, or its class is not accessible";
    }
    return !exact && receiver instanceof Unmade ? "it is inherited" : source.obstacle(call, exact);
  }

  private boolean isInitialised(Source source) {
    return source.name().equals(host.name())
        || running.contains(source)
        || source.needsNoInitialising();
  }

  private static Map<Integer, Object> variables(List<Object> operands) {
    Map<Integer, Object> variables = new HashMap<>();
    int slot = 0;
    for (Object operand : operands) {
      variables.put(slot, operand);
      slot += operand instanceof Integer ? 2 : 1;
    }
    return variables;
  }

  private boolean copy(
      MethodInsnNode call, MethodNode method, HostClass owner, Map<Integer, Object> variables) {
    int base = stack.size();
    for (AbstractInsnNode insn : method.instructions) {
      int opcode = insn.getOpcode();
      if (opcode == RETURN || opcode == DRETURN || opcode == ARETURN) {
        return stack.size() == base + (opcode == RETURN ? 0 : 1) || refuse(call, NOT_ARITHMETIC);
      }
      if (opcode < 0) {
        continue;
      }
      if (++instructions > MOST_INSTRUCTIONS || 2 * stack.size() + 4 > MOST_STACK) {
        return refuse(call, "it is too long");
      }
      int arity = arity(insn);
      if (arity >= 0) {
        compute(arity, new Origin(owner, method, insn));
      } else if (!move(insn, variables)) {
        return refuse(call, hasBranch(method) ? "it has a branch or a loop" : NOT_ARITHMETIC);
      }
    }
    return refuse(call, NOT_ARITHMETIC);
  }

  private static boolean hasBranch(MethodNode method) {
    for (AbstractInsnNode insn : method.instructions) {
      if (Fuser.endsBlock(insn)) {
        return true;
      }
    }
    return false;
  }

  /** How many doubles an instruction turns into one; -1 if it does something else. */
  private static int arity(AbstractInsnNode insn) {
    if (insn instanceof MethodInsnNode call) {
      boolean elementary =
          call.getOpcode() == INVOKESTATIC
              && LibraryMethods.operation(call.owner, call.name, call.desc) != null;
      return !elementary ? -1 : call.desc.equals("(D)D") ? 1 : call.desc.equals("(DD)D") ? 2 : -1;
    }
    return switch (DoubleOpcode.familyOf(insn.getOpcode())) {
      case ARITHMETIC, CONSTANT -> DoubleOpcode.of(insn.getOpcode()).operands;
      default -> insn instanceof LdcInsnNode ldc && ldc.cst instanceof Double ? 0 : -1;
    };
  }

  private void compute(int arity, Origin origin) {
    AbstractInsnNode copy = origin.insn().clone(Map.of());
    edits.origins.put(copy, origin);
    out.add(copy);
    stack.subList(stack.size() - arity, stack.size()).clear();
    stack.add(DOUBLE);
    computes |= arity > 0;
  }

  private boolean move(AbstractInsnNode insn, Map<Integer, Object> variables) {
    int opcode = insn.getOpcode();
    if (insn instanceof VarInsnNode variable) {
      return variable(variable, variables);
    } else if (opcode == GETFIELD || opcode == PUTFIELD) {
      return field((FieldInsnNode) insn);
    } else if (insn instanceof MethodInsnNode call) {
      return innerCall(call);
    } else if (opcode == NEW) {
      Unmade unmade = make((TypeInsnNode) insn);
      return unmade != null && stack.add(unmade);
    } else if (opcode == DUP2 && top() == DOUBLE) {
      out.add(new InsnNode(DUP2));
      return stack.add(DOUBLE);
    }
    return opcode == DUP && stack.add(top());
  }

  private boolean variable(VarInsnNode insn, Map<Integer, Object> variables) {
    int opcode = insn.getOpcode();
    Object known = variables.get(insn.var);
    if (opcode == DSTORE || opcode == ASTORE) {
      variables.put(insn.var, popOperand());
      return true;
    }
    if (opcode == DLOAD && known instanceof Integer variable) {
      edits.loadDouble(variable, out);
      return stack.add(DOUBLE);
    }
    return opcode == ALOAD && known != null && stack.add(known);
  }

  private boolean field(FieldInsnNode field) {
    boolean load = field.getOpcode() == GETFIELD;
    Object holder = stack.remove(stack.size() - (load ? 1 : 2));
    Source source = sources.find(field.owner);
    if (source == null || !source.hasPlain(field)) {
      return false;
    }
    if (holder instanceof Unmade unmade && unmade.source.equals(source)) {
      unmade.access(field, edits, out);
    } else if (holder instanceof Made made && load) {
      made.read = true;
      out.add(new VarInsnNode(ALOAD, made.variable));
      boolean own = field.owner.equals(host.name());
      out.add(own ? field.clone(Map.of()) : new ForeignField(field, source.offset(field.name)));
    } else {
      return false;
    }
    return load ? stack.add(DOUBLE) : stack.remove(stack.size() - 1) == DOUBLE;
  }

  private boolean innerCall(MethodInsnNode call) {
    List<Object> operands = new ArrayList<>();
    int count = Type.getArgumentCount(call.desc) + (call.getOpcode() == INVOKESTATIC ? 0 : 1);
    while (operands.size() < count) {
      operands.add(0, popOperand());
    }
    boolean empty = call.name.equals("<init>") && Source.isEmptyParent(call.owner);
    return empty ? operands.get(0) instanceof Unmade : call(call, operands);
  }

  private Object popOperand() {
    Object top = stack.remove(stack.size() - 1);
    return top == DOUBLE ? (Object) edits.saveDouble(out) : top;
  }

  private Object top() {
    return stack.get(stack.size() - 1);
  }
}
