package dev.bytegrad.internal.verify;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the gradients on a line do as they near its origin.
 *
 * @param nearby the window that shows it
 * @param inputs those whose recorded entries differ from the limits, or that have the kink
 */
record GradientLimit(Course course, @Nullable NearbyGradients nearby, BitSet inputs) {
  enum Course {
    CONVERGES,
    /** As a root of the distance, so that no window is smooth and the narrowest has to serve. */
    CONVERGES_SLOWLY,
    KINK,
    JUMP,
    NOISY,
    /** No window has gradients throughout. */
    UNDEFINED
  }

  static GradientLimit without(Course course) {
    return new GradientLimit(course, null, new BitSet());
  }

  boolean exists() {
    return course == Course.CONVERGES || course == Course.CONVERGES_SLOWLY;
  }

  boolean isNotSmooth() {
    return course == Course.KINK || course == Course.JUMP;
  }

  boolean repairs() {
    return exists() && !inputs.isEmpty();
  }
}
