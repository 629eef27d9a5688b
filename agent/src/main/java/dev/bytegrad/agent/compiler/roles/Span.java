package dev.bytegrad.agent.compiler.roles;

/** The instructions that compute one value on the stack, from {@code from} up to {@code to}. */
record Span(int from, int to) {
  int length() {
    return to - from;
  }
}
