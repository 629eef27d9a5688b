package dev.bytegrad.core.findings;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Op;

/** The words of every warning and refusal: what happened, and what to do. */
public final class Messages {
  private static final String OWN_RULE =
      "give that code its gradient with Derivatives.withGradient";

  private static final String TIE =
      "An active value was exactly equal to what it was compared with";

  /**
   * For when there is no room even to say more. It is no constant, which the JVM would make late.
   */
  public static final String FULL_HEAP = fullHeap();

  private Messages() {}

  private static String fullHeap() {
    return "The heap filled up during the recording. Raise -Xmx, or have the function keep less.";
  }

  /** For an operation that has no finite derivative where it was applied. */
  public static String singular(Op op) {
    return (Character.isLetter(op.symbol().charAt(0)) ? "" : "The operator ")
        + op.symbol()
        + " has no finite derivative at this point and the result depends on it, so derivatives"
        + " may be infinite or miss a term. Rewrite the formula without the singularity, or"
        + " evaluate beside the point.";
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

  /** Whether {@link #tie} made this message. */
  public static boolean isTie(String message) {
    return message.startsWith(TIE);
  }

  /** For a comparison of two different values that are equal. */
  public static String tie(SourcePlace place) {
    return TIE
        + (place.library().isEmpty() ? "" : " in " + place.library())
        + ", so the derivative is that of the branch taken, which may differ from the function's."
        + " Remove the special case or cache, or evaluate beside the tie.";
  }

  /** The last decision may lie deep in a library, so the caller's line is added. */
  public static String noInput(String decision, SourcePlace caller) {
    String file = decision.substring(0, decision.indexOf(':') + 1);
    boolean elsewhere = caller.location().contains(":") && !caller.location().startsWith(file);
    return "The result"
        + (elsewhere ? " of the function given at " + caller : "")
        + " depends on the inputs only through comparisons, rounding or keys, so every"
        + " derivative is 0. Differentiate the value before it is rounded or cached, or "
        + OWN_RULE
        + ".";
  }

  public static String parsed(SourcePlace exit, SourcePlace entry) {
    return "A number was parsed at "
        + entry
        + " after an active value became text at "
        + exit
        + ". It matches no value written, so it counts as a constant. If it stems from that text,"
        + " pass the double itself; if not, parse it before differentiating.";
  }

  public static String elsewhere(String form, SourcePlace exit) {
    return "An active value became "
        + form
        + " at "
        + exit
        + ", and another thread made a double that counts as a constant. If that thread works for"
        + " the function, hand it the double itself.";
  }

  public static String cached(String form, SourcePlace exit) {
    return "An active value became "
        + form
        + " at "
        + exit
        + ", and as a key it found an entry that was not computed from it, so its derivative is"
        + " missing there. If that is a cache, bypass it while differentiating.";
  }

  /** For an active value that a static initialiser stores. */
  public static String frozen() {
    return "A static initialiser stored an active value, which counts as a constant, as it will in"
        + " every later call. Compute it in the function if it should follow the inputs.";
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

  /** An amount of memory, as messages give it. */
  public static String size(long bytes) {
    return bytes < 10 << 20 ? (bytes >> 10) + " KB" : (bytes >> 20) + " MB";
  }
}
