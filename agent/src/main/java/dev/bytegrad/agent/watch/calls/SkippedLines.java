package dev.bytegrad.agent.watch.calls;

/**
 * The lines of a watch file that are no calls.
 *
 * @param first the number of the first of them, from 1
 * @param reason what is wrong with that one, as in "it was cut off"
 */
public record SkippedLines(long count, long first, String reason) {
  static final SkippedLines NONE = new SkippedLines(0, 0, "");

  SkippedLines and(long line, String why) {
    return count == 0 ? new SkippedLines(1, line, why) : new SkippedLines(count + 1, first, reason);
  }
}
