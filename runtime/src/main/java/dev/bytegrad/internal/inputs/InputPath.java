package dev.bytegrad.internal.inputs;

import org.jspecify.annotations.Nullable;

/**
 * A name such as {@code legs[0].notional}. Paths share their beginnings, since the names along a
 * chain of n objects have n² characters in all.
 */
final class InputPath {
  static final InputPath ROOT = new InputPath(null, "");

  /** The hash code of the path's text. */
  final int hash;

  private final @Nullable InputPath parent;
  private final String step;
  private final int length;

  private InputPath(@Nullable InputPath parent, String step) {
    this.parent = parent;
    this.step = step;
    int code = parent == null ? 0 : parent.hash;
    for (int i = 0; i < step.length(); i++) {
      code = 31 * code + step.charAt(i);
    }
    hash = code;
    length = step.length() + (parent == null ? 0 : parent.length);
  }

  InputPath field(String name) {
    return new InputPath(this, length == 0 ? name : "." + name);
  }

  InputPath element(Object key) {
    return new InputPath(this, "[" + key + "]");
  }

  boolean isRoot() {
    return length == 0;
  }

  @Override
  public String toString() {
    char[] text = new char[length];
    for (InputPath part = this; part != null; part = part.parent) {
      part.step.getChars(0, part.step.length(), text, part.length - part.step.length());
    }
    return new String(text);
  }
}
