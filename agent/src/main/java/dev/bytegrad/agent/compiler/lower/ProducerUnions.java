package dev.bytegrad.agent.compiler.lower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Merges sets of producers, each pair once. An analysis merges every variable at every instruction,
 * again and again: afresh each time, that took seconds for a long method with many loops.
 */
final class ProducerUnions {
  private final IdentityHashMap<SourceValue, IdentityHashMap<SourceValue, SourceValue>> known =
      new IdentityHashMap<>();
  private final Map<SourceValue, SourceValue> distinct = new HashMap<>();

  /** Returns {@code a} itself if {@code b} adds nothing to it. */
  @SuppressWarnings("ReferenceEquality")
  SourceValue of(SourceValue a, SourceValue b) {
    if (a == b) {
      return a;
    }
    IdentityHashMap<SourceValue, SourceValue> withA = known.get(a);
    if (withA == null) {
      withA = new IdentityHashMap<>(2);
      known.put(a, withA);
    }
    SourceValue union = withA.get(b);
    if (union == null) {
      union = a.size <= b.size && a.insns.containsAll(b.insns) ? a : join(a, b);
      withA.put(b, union);
    }
    return union;
  }

  private SourceValue join(SourceValue a, SourceValue b) {
    Set<AbstractInsnNode> both = new HashSet<>(a.insns);
    both.addAll(b.insns);
    SourceValue union = new SourceValue(Math.min(a.size, b.size), both);
    SourceValue earlier = distinct.putIfAbsent(union, union);
    return earlier != null ? earlier : union;
  }
}
