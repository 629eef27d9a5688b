package dev.bytegrad;

/**
 * The numbers from {@code low} to {@code high}, both included. Either end may be infinite.
 *
 * @param low the least number
 * @param high the greatest number
 */
public record Interval(double low, double high) {
  /**
   * Checks the ends.
   *
   * @throws IllegalArgumentException if an end is NaN, or {@code low} is above {@code high}
   */
  public Interval {
    // Double.isNaN is rewritten, and would answer for a handle's real value.
    if (!(low <= high) && !(low > high)) {
      throw new IllegalArgumentException(
          ("The interval [%s, %s] has an end that is NaN or is being differentiated. Give"
                  + " it plain numbers, and an infinity for no bound.")
              .formatted(low, high));
    }
    if (low > high) {
      throw new IllegalArgumentException(
          "The interval [%s, %s] is reversed. Give the low end first.".formatted(low, high));
    }
  }
}
