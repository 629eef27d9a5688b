package dev.bytegrad.core.findings;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.handle.Handles;

/** The words of the core's refusals: what happened, and what to do. */
public final class Messages {
  private static final String OWN_RULE =
      "give that code its gradient with Derivatives.withGradient";

  /**
   * For when there is no room even to say more. It is no constant, which the JVM would make late.
   */
  public static final String FULL_HEAP = fullHeap();

  private Messages() {}

  private static String fullHeap() {
    return "The heap filled up during the recording. Raise -Xmx, or have the function keep less.";
  }

  /** For an active value that is passed to code that cannot record. */
  public static String opaque(String reason, SourcePlace place) {
    return "An active value at "
        + place
        + " reaches "
        + reason
        + ". Otherwise, "
        + OWN_RULE
        + ", or pass Derivatives.constant(value) if its derivative does not matter.";
  }

  /** For a double that is made from what an active value was turned into. */
  public static String reentry(String form, SourcePlace exit, SourcePlace entry) {
    return "An active value became "
        + form
        + " at "
        + exit
        + ", and a double that may stem from it was made at "
        + entry
        + ", which loses its derivative. Keep the value a double, convert"
        + " Derivatives.constant(value) if its derivative does not matter, or "
        + OWN_RULE
        + ".";
  }

  public static String damaged(SourcePlace place) {
    return "An active value that arrived at "
        + place
        + " has been through code that bytegrad did not rewrite: native code, an excluded class,"
        + " or a method that was running or a method reference that was made before the agent"
        + " could see it. Start the JVM with -javaagent and include that class, or "
        + OWN_RULE
        + "."
        + Gate.agent().failures();
  }

  public static String outdated(SourcePlace place) {
    return "The value used at "
        + place
        + " belongs to a recording that has ended. Keep active values out of code that bytegrad"
        + " does not rewrite, and have the function wait for any thread that it starts.";
  }

  public static String sharedState(SourcePlace place) {
    return "Active values of two separate recordings met at "
        + place
        + ". Give each thread that differentiates its own copy of the state that the function"
        + " writes. To nest derivatives across threads, pass the outer values as inputs.";
  }

  public static String tooManyRecordings() {
    return "More than "
        + Handles.GENERATIONS
        + " recordings are running at once. Limit the number of threads that differentiate.";
  }

  public static String memory(long held, long limit, boolean overOwnLimit, SourcePlace place) {
    return "The recording had grown to "
        + size(held)
        + " at "
        + place
        + (overOwnLimit
            ? ", and would pass its memory limit of " + size(limit)
            : ", and the heap has no room for more beside the program and other recordings")
        + ". Run long loops with Derivatives.iterate, sum the gradients of parts of the data, or"
        + " raise the agent's memory option and -Xmx.";
  }

  /** For a warning that the option {@code warnings=fail} makes a refusal of. */
  public static String failedOnWarning(String location, String message, int others) {
    return "The agent's option warnings=fail refuses this derivative. "
        + location
        + ": "
        + message
        + (others == 0 ? "" : others == 1 ? " There is 1 more." : " There are " + others + " more.")
        + " The option ignore accepts the warnings of a class.";
  }

  /** An amount of memory, as messages give it. */
  public static String size(long bytes) {
    return bytes < 10 << 20 ? (bytes >> 10) + " KB" : (bytes >> 20) + " MB";
  }
}
