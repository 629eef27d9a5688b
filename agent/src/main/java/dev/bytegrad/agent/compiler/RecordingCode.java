package dev.bytegrad.agent.compiler;

import dev.bytegrad.agent.bytecode.CodeSize;
import org.objectweb.asm.tree.MethodNode;

/**
 * The code that a method runs while something is being recorded.
 *
 * @param bytes the size of the body
 */
public record RecordingCode(MethodNode body, Tier tier, int bytes) {
  /** The forms of recording code, from the fastest to the slowest. */
  public enum Tier {
    INLINED("fused with its small callees"),
    FUSED("fused"),
    PER_OPERATION("one call for each operation"),
    ELEMENTARY("one elementary operation");

    private final String words;

    Tier(String words) {
      this.words = words;
    }
  }

  static RecordingCode of(MethodNode body, Tier tier) {
    return new RecordingCode(body, tier, CodeSize.of(body));
  }

  /** What the option {@code explain} says of it. */
  public String summary() {
    return tier.words + ", " + bytes + " bytes";
  }
}
