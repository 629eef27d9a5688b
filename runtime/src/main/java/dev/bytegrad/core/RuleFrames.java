package dev.bytegrad.core;

/** Tells the code that applies rules, which lies on the stack between a method and its caller. */
public final class RuleFrames {
  private RuleFrames() {}

  /** Whether a class, named with dots, is a shipped rule or a part of their machinery. */
  public static boolean include(String className) {
    return (className.startsWith("dev.bytegrad.rules.")
            || className.startsWith("dev.bytegrad.internal.rules."))
        && Gate.agent().isOwn(CompanionNames.host(className));
  }
}
