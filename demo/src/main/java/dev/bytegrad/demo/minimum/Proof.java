package dev.bytegrad.demo.minimum;

import dev.bytegrad.Interval;
import java.util.List;
import java.util.Map;

/**
 * What a search has proved.
 *
 * @param minimum holds the least value in the domain
 * @param places together hold every point where that value is taken
 * @param fates how many boxes met each fate
 */
record Proof(Interval minimum, List<Place> places, Map<BoxOutcome, Integer> fates) {
  /**
   * A box that could not be ruled out.
   *
   * @param single whether it is proved to hold exactly one local minimiser
   */
  record Place(Box box, boolean single) {}
}
