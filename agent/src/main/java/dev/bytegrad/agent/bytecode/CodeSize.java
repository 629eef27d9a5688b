package dev.bytegrad.agent.bytecode;

import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.MethodNode;

/** The size of a method's code, and the limits on it. */
public final class CodeSize {
  /** HotSpot never compiles a longer method. */
  public static final int JIT_LIMIT = 8000;

  /** The JVM's limit of 65,535 bytes, less room for jumps and constants that grow wider. */
  public static final int JVM_LIMIT = 65_000;

  private CodeSize() {}

  /** The bytes of a method's code, if each instruction takes its shortest form. */
  public static int of(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    return size.getMinSize();
  }
}
