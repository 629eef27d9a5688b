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

  /** The token with a number. */
  public static double token(int number) {
    return Double.longBitsToDouble(TAG << 32 | number);
  }

  /** A token's number, or -1 for any other double. */
  public static int numberOf(double token) {
    long bits = Double.doubleToRawLongBits(token);
    return bits >>> 32 == TAG ? (int) bits : -1;
  }

  /** A new token for an object. */
  public double of(T object) {
    objects.add(object);
    return token(objects.size() - 1);
  }

  /** The object behind a token, or null for any other double. */
  public @Nullable T find(double token) {
    int number = numberOf(token);
    return number < 0 ? null : objects.get(number);
  }

  /** Forgets all tokens. */
  public void clear() {
    objects.clear();
  }
}
