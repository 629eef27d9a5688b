package dev.bytegrad.core.findings;

import org.jspecify.annotations.Nullable;

/** The words of the refusals of rules. */
public final class RuleMessages {
  private RuleMessages() {}

  /** For a function with a given derivative that reads an active value besides its inputs. */
  public static String uncoveredInput(String call, SourcePlace place) {
    return "The function of Derivatives."
        + call
        + " called at "
        + place
        + " uses an active value that is not among its inputs, so its gradient is incomplete."
        + " Pass that value as one more input.";
  }

  /** For a user's function that must return an entry for each input or unknown. */
  public static String wrongLength(
      String function, double @Nullable [] result, int length, String each) {
    return function
        + " returned "
        + (result == null ? "null" : "an array of length " + result.length)
        + ", but must return one of length "
        + length
        + ": one entry for each "
        + each
        + ".";
  }

  public static String singularRoot(int unknowns, SourcePlace place) {
    return "The root at "
        + place
        + " has no derivative, since "
        + (unknowns == 1
            ? "the residual's slope by the unknown is 0 or not finite there. Use a residual that crosses 0 at an angle."
            : "the residual's Jacobian by the unknowns is singular or not finite there. Replace the"
                + " equations that follow from others with ones that fix every unknown.");
  }

  /** For a rule that went wrong, though the method that it is for did not. */
  public static String failed(String rule, String method, String cause, SourcePlace place) {
    return "The rule "
        + rule
        + " gave no derivative for "
        + method
        + " at "
        + place
        + ": "
        + cause
        + ". Mend the rule, or if it is a shipped one, use the agent option builtin=false.";
  }

  /** For bounds that are asked of a graph with a rule in it. */
  public static String enclosure(String site) {
    return "The value at "
        + site
        + " has its derivatives from a rule, which no bounds cover in any box. Write"
        + " it as a formula, or turn the shipped rules off with the agent option builtin=false.";
  }

  /** For an order beyond that to which a rule was unrolled. */
  public static String cutOff(String site, int exact, String wanted) {
    return "The rule at "
        + site
        + " was recorded for derivatives up to order "
        + exact
        + ", not "
        + wanted
        + ". Ask for a lower order. Or for a root or a pullback, ask for the order at once"
        + " and not through record; and write a gradient that calls its own function in closed form.";
  }
}
