package dev.bytegrad.core.graph;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.recorder.Chunk;
import dev.bytegrad.core.recorder.Segment;
import org.jspecify.annotations.Nullable;

/** A chunk of operations, or of guards. An operand is an index, {@link #NONE} or a constant. */
final class NodeChunk extends Chunk {
  static final int NONE = -1;

  /** At most one operand is not a node, so each node has room for one constant. */
  static final int CONSTANT = -2;

  /** What a node takes here, and again in the merged graph. */
  static final int BYTES = 2 * (1 + 3 * 4 + 2 * 8);

  final byte[] codes;
  final int[] left;
  final int[] right;
  final int[] sites;
  final double[] constants;

  /** The scope of each decision that was made in one, if any was. */
  @Nullable DecisionScope @Nullable [] scopes;

  int size;
  int constantCount;

  NodeChunk(Segment segment, int base, int length) {
    super(segment.token, base, new double[length]);
    codes = new byte[length];
    left = new int[length];
    right = new int[length];
    sites = new int[length];
    constants = new double[length];
  }

  boolean isFull() {
    return size == codes.length;
  }

  /** Puts the latest entry into a scope. */
  void setScopeOfLast(DecisionScope scope) {
    scopes = scopes != null ? scopes : new DecisionScope[codes.length];
    scopes[size - 1] = scope;
  }

  /** An entry's site, which is an ignored one if its scope does not count. */
  int siteAt(int at, @Nullable DecisionScope opening) {
    DecisionScope scope = scopes == null ? null : scopes[at];
    return scope == null || scope.counts(opening) ? sites[at] : SiteRoles.ignored(sites[at]);
  }

  /** Adds a node, and returns its index. */
  int add(int code, int a, int b, double constant, double value, int site) {
    int at = size++;
    codes[at] = (byte) code;
    left[at] = a;
    right[at] = b;
    sites[at] = site;
    values[at] = value;
    if (a == CONSTANT || b == CONSTANT) {
      constants[at] = constant;
      constantCount++;
    }
    return base + at;
  }
}
