package dev.bytegrad.internal.sweep.first;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets objects pass through formulas that compute on doubles. A token is a quiet, positive NaN,
 * which no handle is, and its payload is the object's number.
 */
public final class NanTokens<T> {
  private static final long TAG = 0x7FFE_B17EL;

  private final List<T> objects = new ArrayList<>();

  /** A new token for an object. */
  public double of(T object) {
    objects.add(object);
    return Double.longBitsToDouble(TAG << 32 | (objects.size() - 1L));
  }

  /** The object behind a token, or null for any other double. */
  public @Nullable T find(double token) {
    long bits = Double.doubleToRawLongBits(token);
    return bits >>> 32 == TAG ? objects.get((int) bits) : null;
  }

  /** How many tokens there are. */
  public int count() {
    return objects.size();
  }

  /** Forgets all but the first tokens. */
  public void keep(int count) {
    objects.subList(count, objects.size()).clear();
  }
}
