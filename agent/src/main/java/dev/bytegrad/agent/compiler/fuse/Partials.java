package dev.bytegrad.agent.compiler.fuse;

import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.core.ops.Op;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Writes the reverse sweep of one statement, which gives its partial for each operand. */
final class Partials implements Opcodes {
  /**
   * A constant times a variable, or times 1 if there is no slot.
   *
   * @param risky whether fusing may have met 0 × ∞, an overflow or a singular point
   */
  record Term(double factor, int slot, boolean risky) {
    static final Term ONE = new Term(1, Node.NO_SLOT, false);

    boolean isConstant() {
      return slot == Node.NO_SLOT;
    }

    Term negated() {
      return new Term(-factor, slot, risky);
    }
  }

  private final Emitter emit;
  private final BytecodeWriter code;
  private final Map<Node, Term> adjoints = new HashMap<>();

  Partials(Emitter emit) {
    this.emit = emit;
    code = emit.code;
  }

  /** The partials of the last of {@code nodes}, which come in the order of their evaluation. */
  Map<Node, Term> of(List<Node> nodes, Set<Node> sources) {
    adjoints.put(nodes.get(nodes.size() - 1), Term.ONE);
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Node node = nodes.get(k);
      sweep(node, Objects.requireNonNull(adjoints.get(node)));
    }
    Map<Node, Term> partials = new LinkedHashMap<>();
    for (Node source : sources) {
      partials.put(source, Objects.requireNonNull(adjoints.get(source)));
    }
    return partials;
  }

  void push(Term term) {
    if (term.isConstant()) {
      code.push(term.factor());
      return;
    }
    code.load(DOUBLE_TYPE, term.slot());
    if (term.factor() == -1) {
      code.op(DNEG);
    } else if (term.factor() != 1) {
      code.push(term.factor());
      code.op(DMUL);
    }
  }

  private void sweep(Node node, Term adjoint) {
    Node a = node.operands.get(0);
    Node b = node.operands.get(node.operands.size() - 1);
    Op op = Objects.requireNonNull(node.op);
    if (op == Op.ADD || op == Op.SUB) {
      add(a, adjoint);
      add(b, op == Op.ADD ? adjoint : adjoint.negated());
    } else if (op == Op.NEG) {
      add(a, adjoint.negated());
    } else if (op == Op.MUL) {
      product(a, adjoint, b);
      product(b, adjoint, a);
    } else if (op == Op.DIV) {
      push(adjoint);
      emit.value(b);
      code.op(DDIV);
      Term quotient = save(1, true);
      add(a, quotient);
      product(b, quotient.negated(), node);
    } else {
      rule(node, Hook.LEFT_PARTIAL, a, adjoint);
      if (op.arity() == 2) {
        rule(node, Hook.RIGHT_PARTIAL, b, adjoint);
      }
    }
  }

  private void product(Node operand, Term adjoint, Node factor) {
    if (operand.isPassive()) {
      return;
    }
    double folded = factor.constant == null ? 0 : adjoint.factor() * factor.constant;
    if (Math.abs(folded) > 1e-100 && Math.abs(folded) < 1e100) {
      add(operand, new Term(folded, adjoint.slot(), adjoint.risky()));
    } else if (adjoint.isConstant() && factor.constant == null) {
      add(operand, new Term(adjoint.factor(), factor.value, adjoint.risky()));
    } else {
      push(adjoint);
      emit.value(factor);
      code.op(DMUL);
      add(operand, save(1, true));
    }
  }

  /** Asks the table of operations, through a constant so that the JIT inlines the formula. */
  private void rule(Node node, Hook side, Node operand, Term adjoint) {
    if (operand.isPassive()) {
      return;
    }
    code.push(Objects.requireNonNull(node.op));
    emit.value(node.operands.get(0));
    emit.value(node.operands.size() == 2 ? node.operands.get(1) : Node.constant(0));
    emit.value(node);
    code.hook(side);
    if (!adjoint.isConstant()) {
      code.load(DOUBLE_TYPE, adjoint.slot());
      code.op(DMUL);
    }
    add(operand, save(adjoint.factor(), true));
  }

  private void add(Node operand, Term term) {
    if (operand.isPassive()) {
      return;
    }
    Term known = adjoints.get(operand);
    if (known == null) {
      adjoints.put(operand, term);
    } else if (known.slot() == term.slot() && known.factor() + term.factor() != 0) {
      double factor = known.factor() + term.factor();
      adjoints.put(operand, new Term(factor, term.slot(), known.risky() || term.risky()));
    } else {
      push(known);
      push(term);
      code.op(DADD);
      adjoints.put(operand, save(1, known.risky() || term.risky()));
    }
  }

  private Term save(double factor, boolean risky) {
    return new Term(factor, code.save(DOUBLE_TYPE), risky);
  }
}
