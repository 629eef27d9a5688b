package dev.bytegrad.core.tape;

import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.ops.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The statements that had no finite derivative. They matter only if the result uses them. */
final class SingularStatements {
  private record Kind(int site, Op op, String location, BitSet statements) {}

  private final List<Kind> kinds = new ArrayList<>();

  synchronized void add(int statement, int site, Op op) {
    for (Kind kind : kinds) {
      if (kind.site() == site && kind.op() == op) {
        kind.statements().set(statement);
        return;
      }
    }
    kinds.add(new Kind(site, op, SourcePlace.of(site).location(), new BitSet()));
    add(statement, site, op);
  }

  boolean isEmpty() {
    return kinds.isEmpty();
  }

  /** Warns of those that a {@link TapeSweep#REACH} has marked. */
  synchronized void report(double[] reached, Findings findings) {
    for (Kind kind : kinds) {
      if (kind.statements().stream().anyMatch(statement -> reached[statement] != 0)) {
        findings.warn(kind.location(), Messages.singular(kind.op()));
      }
    }
  }

  void clear() {
    if (!kinds.isEmpty()) {
      kinds.clear();
    }
  }
}
