package dev.bytegrad.agent.compiler.fuse;

import static org.objectweb.asm.Type.DOUBLE_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.compiler.fuse.Partials.Term;
import dev.bytegrad.core.tape.Links;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes a region twice: fused, and one operation at a time for whatever fused code cannot do.
 *
 * <pre>
 *   if (an operand is foreign) goto hooks     a graph, another recording, or a true NaN
 *   compute the values
 *   if (all operands are passive) goto passive
 *   if (an operation is flat) goto hooks
 *   compute the partials
 *   if (one is not finite, or the tape is full) goto hooks
 *   write the statements
 * </pre>
 *
 * <p>The JIT compiles only the branches that have run.
 */
final class RegionWriter implements Opcodes {
  private final Emitter emit;
  private final BytecodeWriter code;
  private final Frames frames;
  private final Region region;
  private final Label hooks = new Label();
  private final Label passive = new Label();
  private final Label done = new Label();

  RegionWriter(Emitter emit, Region region) {
    this.emit = emit;
    this.region = region;
    code = emit.code;
    frames = emit.frames;
  }

  /** Writes the code, after which every output is a leaf. */
  void write() {
    for (Node leaf : region.leaves) {
      emit.unbox(leaf);
    }
    closeSums();
    for (Statement statement : region.statements) {
      statement.output.value = code.take(2);
      statement.output.index = code.take(1);
    }
    int mark = code.mark();
    fused();
    code.giveBack(mark);
    frames.place(passive);
    for (Statement statement : region.statements) {
      code.op(ICONST_0);
      code.store(INT_TYPE, statement.output.index);
    }
    frames.jump(GOTO, done);
    frames.place(hooks);
    throughHooks();
    frames.place(done);
    code.op(NOP);
    code.giveBack(mark);
    for (Node node : region.nodes) {
      node.operands = List.of();
    }
  }

  private void closeSums() {
    List<Node> used = new ArrayList<>(region.leaves);
    for (Statement statement : region.statements) {
      used.remove(statement.sum);
    }
    for (Node leaf : used) {
      emit.close(leaf);
    }
  }

  private void fused() {
    emit.union(region.leaves);
    code.op(DUP);
    int union = code.save(INT_TYPE);
    frames.jump(IFLT, hooks);
    for (Node node : region.nodes) {
      for (Node operand : node.operands) {
        emit.value(operand);
      }
      Objects.requireNonNull(node.insn).accept(code.out);
      node.value = node.value == Node.NO_SLOT ? code.take(2) : node.value;
      code.store(DOUBLE_TYPE, node.value);
    }
    code.load(INT_TYPE, union);
    frames.jump(IFEQ, passive);
    FlatTests.write(emit, region, hooks);
    Map<Statement, Map<Node, Term>> partials = new HashMap<>();
    List<Map.Entry<Node, Term>> all = new ArrayList<>();
    for (Statement statement : region.statements) {
      Map<Node, Term> terms = new Partials(emit).of(statement.nodes, statement.sources);
      partials.put(statement, terms);
      all.addAll(terms.entrySet());
    }
    requireFinite(all);
    requireRoom(all.size());
    for (Statement statement : region.statements) {
      record(statement, Objects.requireNonNull(partials.get(statement)));
    }
    frames.jump(GOTO, done);
  }

  /** A passive operand's partial is left out, so that the JIT need not compute it. */
  private void requireFinite(List<Map.Entry<Node, Term>> partials) {
    List<Map.Entry<Node, Term>> risky = new ArrayList<>();
    for (Map.Entry<Node, Term> partial : partials) {
      if (partial.getValue().risky()) {
        risky.add(partial);
      }
    }
    if (risky.isEmpty()) {
      return;
    }
    code.op(DCONST_0);
    int sum = code.save(DOUBLE_TYPE);
    for (int k = 0; k < risky.size(); k++) {
      addIfActive(sum, k == 0, risky.get(k).getKey(), risky.get(k).getValue());
    }
    code.load(DOUBLE_TYPE, sum);
    code.hook(Hook.TAPE_IS_FINITE);
    frames.jump(IFEQ, hooks);
  }

  private void addIfActive(int sum, boolean first, Node source, Term partial) {
    // The outputs of this region have no index yet.
    boolean tests = emit.branches && region.leaves.contains(source);
    Label skip = new Label();
    if (tests) {
      emit.index(source);
      frames.jump(IFEQ, skip);
    }
    code.load(DOUBLE_TYPE, partial.slot());
    if (!first) {
      code.load(DOUBLE_TYPE, sum);
      code.op(DADD);
    }
    code.store(DOUBLE_TYPE, sum);
    if (tests) {
      frames.place(skip);
    }
  }

  private void requireRoom(int links) {
    if (!emit.branches) {
      jumpIfTape(Hook.TAPE_ROOM, links, IFEQ, hooks);
      return;
    }
    Label enough = new Label();
    jumpIfTape(Hook.TAPE_HAS_ROOM, links, IFNE, enough);
    jumpIfTape(Hook.TAPE_GROW, links, IFEQ, hooks);
    frames.place(enough);
  }

  private void jumpIfTape(Hook test, int links, int opcode, Label target) {
    emit.tape();
    code.push(links);
    code.hook(test);
    frames.jump(opcode, target);
  }

  private void record(Statement statement, Map<Node, Term> partials) {
    Home sum = statement.sum == null ? null : statement.sum.home;
    boolean alone = region.statements.size() == 1;
    emit.tape();
    if (sum != null) {
      code.load(INT_TYPE, sum.open);
      code.load(INT_TYPE, sum.index);
      emit.union(statement.sources);
      code.hook(Hook.TAPE_EXTEND);
      code.op(DUP);
      code.store(INT_TYPE, sum.open);
    } else if (alone) {
      code.hook(Hook.TAPE_BEGIN);
    } else {
      emit.union(statement.sources);
      code.hook(Hook.TAPE_BEGIN_IF_ACTIVE);
    }
    code.store(INT_TYPE, statement.output.index);
    partials.remove(statement.sum);
    LinkKinds kinds = new LinkKinds(statement);
    if (emit.branches) {
      linkByCases(statement.output, partials, kinds);
      return;
    }
    for (Map.Entry<Node, Term> partial : partials.entrySet()) {
      emit.tape();
      pushLink(statement.output, partial);
      hookOfKind(
          kinds.of(partial.getKey(), partial.getValue()), Hook.TAPE_LINK, Hook.TAPE_LINK_OF_KIND);
    }
  }

  private void linkByCases(Node target, Map<Node, Term> partials, LinkKinds kinds) {
    emit.tape();
    code.hook(Hook.TAPE_CURSOR);
    int cursor = code.save(LONG_TYPE);
    for (Map.Entry<Node, Term> partial : partials.entrySet()) {
      Label skip = new Label();
      emit.index(partial.getKey());
      frames.jump(IFEQ, skip);
      emit.tape();
      code.load(LONG_TYPE, cursor);
      pushLink(target, partial);
      hookOfKind(
          kinds.of(partial.getKey(), partial.getValue()), Hook.TAPE_PUT, Hook.TAPE_PUT_OF_KIND);
      code.store(LONG_TYPE, cursor);
      frames.place(skip);
    }
    emit.tape();
    code.load(LONG_TYPE, cursor);
    code.hook(Hook.TAPE_ADVANCE);
  }

  private void hookOfKind(long kind, Hook ordinary, Hook withKind) {
    if (kind != Links.ORDINARY) {
      code.out.visitLdcInsn(kind);
    }
    code.hook(kind == Links.ORDINARY ? ordinary : withKind);
  }

  private void pushLink(Node target, Map.Entry<Node, Term> partial) {
    emit.index(target);
    emit.index(partial.getKey());
    new Partials(emit).push(partial.getValue());
  }

  private void throughHooks() {
    Map<Node, Integer> results = new HashMap<>();
    for (Node node : region.nodes) {
      for (Node operand : node.operands) {
        Integer result = results.get(operand);
        if (result != null) {
          code.load(DOUBLE_TYPE, result);
        } else {
          emit.boxed(operand);
        }
      }
      emit.lower(Objects.requireNonNull(node.insn));
      results.put(node, code.save(DOUBLE_TYPE));
    }
    for (Statement statement : region.statements) {
      Node output = statement.output;
      emit.unbox(Objects.requireNonNull(results.get(output)), output.value, output.index);
    }
  }
}
