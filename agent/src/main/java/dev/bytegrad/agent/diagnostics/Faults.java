package dev.bytegrad.agent.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/**
 * The agent's own faults: a compiler that crashes, or generated code that the JVM rejects.
 *
 * <p>The agent carries on after one, with slower code or a refusal, so that it never takes a
 * program down. That would hide the fault from tests, so they run in strict mode, which ends the
 * JVM instead. No program can catch that, and forked JVMs inherit the setting.
 */
public final class Faults {
  private static final String STRICT_VARIABLE = "BYTEGRAD_STRICT";

  /** EX_SOFTWARE of sysexits.h. */
  private static final int STATUS = 70;

  private Faults() {}

  /**
   * Is told of a fault before the agent works round it.
   *
   * @param what a clause such as "the fuser crashed on com.acme.Pricer#price"
   */
  public static void report(String what, Throwable cause) {
    if ("true".equals(System.getenv(STRICT_VARIABLE))) {
      // Not System.err, which a test may have replaced with a buffer.
      PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
      err.println("bytegrad: " + what + ", which " + STRICT_VARIABLE + " makes fatal.");
      cause.printStackTrace(err);
      Runtime.getRuntime().halt(STATUS);
    }
  }

  /** The first line of what a throwable says of itself. */
  public static String describe(Throwable cause) {
    String text = cause.toString();
    return text.indexOf('\n') < 0 ? text : text.substring(0, text.indexOf('\n'));
  }
}
