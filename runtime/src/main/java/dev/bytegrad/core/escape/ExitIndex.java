package dev.bytegrad.core.escape;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One recording's exits, found by the numbers that a program can make of them. */
final class ExitIndex {
  private static final int MOST_EXACT = 1 << 16;
  private static final int MOST_ROUNDED = 1 << 13;
  private static final long MANTISSA = (1L << 52) - 1;

  private final Map<Long, Exit> exact = new HashMap<>();
  private final List<Exit> rounded = new ArrayList<>();
  private final Map<Long, Exit> mantissas = new HashMap<>();
  private final Map<Long, Exit> digits = new HashMap<>();

  /** The exits whose value also left under another handle. */
  private final Set<Long> shared = new HashSet<>();

  /** Adds an exit, and answers whether there was room. */
  boolean add(Exit exit) {
    double value = exit.value();
    if (exit.unit() > 0 ? rounded.size() == MOST_ROUNDED : exact.size() >= MOST_EXACT) {
      return false;
    }
    Exit first = exit.unit() > 0 ? sameRounded(value) : exact.putIfAbsent(key(value), exit);
    if (first != null && first.handle() != exit.handle()) {
      shared.add(first.handle());
    }
    if (exit.unit() > 0) {
      return rounded.add(exit);
    }
    exact.putIfAbsent(key((float) value), exit);
    if (exit.form() == Representation.BITS && DecimalDigits.areMany(value)) {
      mantissas.putIfAbsent(key(value) & MANTISSA, exit);
    } else if (exit.form() == Representation.TEXT && DecimalDigits.areMany(value)) {
      digits.putIfAbsent(DecimalDigits.leading(value), exit);
    }
    return true;
  }

  /** The exit that a double, made from {@code entry}, has come from by the look of it. */
  @Nullable Exit match(Representation entry, double value) {
    if (entry == Representation.INTEGER) {
      return ofInteger(Math.abs(value));
    }
    // A decimal's value is approximate, so it is matched at the precision of a float.
    Exit same = exact.get(key(entry == Representation.DECIMAL_TEXT ? (float) value : value));
    if (same != null && (entry.isText() || DecimalDigits.areMany(value))) {
      return same;
    }
    if (entry.isText() && !rounded.isEmpty()) {
      double last = DecimalDigits.lastPlace(value);
      for (Exit exit : rounded) {
        if (DecimalDigits.isRounding(value, exit.value(), Math.min(last, exit.unit()))) {
          return exit;
        }
      }
    }
    return null;
  }

  /** The exit that a map's key, or a part of it, was made from. */
  @Nullable Exit ofKey(@Nullable Object key) {
    if (key instanceof Long bits) {
      return ofForm(Representation.BITS, exact.get(bits & Long.MAX_VALUE));
    }
    if (key instanceof Float single) {
      return ofForm(Representation.FLOAT, exact.get(key(single)));
    }
    if (key instanceof BigDecimal decimal) {
      return ofForm(
          Representation.DECIMAL,
          match(Representation.DECIMAL_TEXT, DecimalDigits.roughly(decimal)));
    }
    if (key instanceof String text) {
      return first(
          DecimalDigits.fractionsIn(text), number -> match(Representation.DECIMAL_TEXT, number));
    }
    return key instanceof List<?> parts && parts.getClass().getClassLoader() == null
        ? first(parts, this::ofKey)
        : null;
  }

  private static @Nullable Exit ofForm(Representation form, @Nullable Exit exit) {
    return exit != null && exit.form() == form ? exit : null;
  }

  private static <T> @Nullable Exit first(List<T> parts, Function<T, @Nullable Exit> search) {
    for (T part : parts) {
      Exit exit = search.apply(part);
      if (exit != null) {
        return exit;
      }
    }
    return null;
  }

  /** Whether another active value has left that looks the same as this one. */
  boolean isShared(Exit exit) {
    return shared.contains(exit.handle());
  }

  /**
   * The exit whose mantissa, with or without its leading 1, or whose digits, are this whole number.
   */
  private @Nullable Exit ofInteger(double value) {
    Exit exit = mantissas.get(key(value) & MANTISSA);
    if (exit == null && value <= MANTISSA) {
      exit = mantissas.get((long) value);
    }
    return exit != null || digits.isEmpty() ? exit : digits.get(DecimalDigits.leading(value));
  }

  /**
   * A rounded exit of the same value. Only the latest are searched, so that a program which prints
   * a table does not take quadratic time.
   */
  private @Nullable Exit sameRounded(double value) {
    for (int i = Math.max(0, rounded.size() - Long.SIZE); i < rounded.size(); i++) {
      if (key(rounded.get(i).value()) == key(value)) {
        return rounded.get(i);
      }
    }
    return null;
  }

  /** A value's bits without the sign, which programs often parse apart from the digits. */
  private static long key(double value) {
    return Double.doubleToLongBits(value) & Long.MAX_VALUE;
  }
}
