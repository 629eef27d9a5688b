package dev.bytegrad.core.graph;

/** A call while it is being recorded. Its result and arguments are as the program had them. */
record NotedCall(Callee callee, double result, double first, double second, double third) {
  /** What a call takes here, and again in the merged graph. */
  static final int BYTES = 56 + 56;
}
