package dev.bytegrad.core.hooks;

import dev.bytegrad.core.escape.DecimalDigits;
import dev.bytegrad.core.escape.Exits;
import dev.bytegrad.core.escape.NumbersInText;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.findings.ProgramStack;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values that leave the type double, and doubles that are made from something else. */
public final class ExitHooks {
  /**
   * Whole numbers up to this are not checked. They are counts and indices, and have too few digits
   * to be matched with an exit.
   */
  private static final double LONG_NUMBER = 1e6;

  private ExitHooks() {}

  /** Notes an exit, and returns the real value to convert. */
  public static double leave(double a, Representation form, int site) {
    return Handles.isNaN(a) ? leave(a, form, 0, site) : a;
  }

  /** The same for text that {@code format} may round. */
  public static double leaveByFormat(double a, Object format) {
    return Handles.isTagged(a)
        ? leave(
            a, Representation.TEXT, DecimalDigits.unit(format, LiveRecorders.real(a)), Sites.CALLER)
        : a;
  }

  private static double leave(double a, Representation form, double unit, int site) {
    double real =
        DecisionHooks.decide(
            a, form == Representation.FLOAT ? Decision.FLOAT : Decision.EXACT, site);
    double value = a;
    for (Recorder recorder = LiveRecorders.noting(value);
        recorder != null;
        recorder = LiveRecorders.noting(value)) {
      recorder.exits().leave(form, value, real, unit);
      value = recorder.valueBehind(value);
    }
    return real;
  }

  /** Checks a re-entry. */
  public static double enter(double value, Representation form) {
    if (Exits.mustCheck(form)) {
      checkReentry(form, value);
    }
    return value;
  }

  /**
   * Follows a method outside the JDK that made a double, given text. It counts as a parser if the
   * text holds that number, or an active value's. One that evaluates formulas may answer a handle.
   */
  public static double enterFromParser(double value, @Nullable Object text, int position) {
    if (Exits.mustCheck(Representation.TEXT) && !Handles.isNaN(value)) {
      String excerpt = NumbersInText.excerpt(text, position);
      if (NumbersInText.spells(excerpt, value) || holdsExit(excerpt)) {
        checkReentry(Representation.TEXT, value);
      }
    }
    return value;
  }

  /** Follows the conversion of a long or a {@code BigInteger}. */
  public static double enterFromInteger(double value) {
    if (Exits.mustCheck(Representation.INTEGER) && Math.abs(value) > LONG_NUMBER) {
      checkReentry(Representation.INTEGER, value);
    }
    return value;
  }

  /**
   * Follows {@code Map.get} and its like. A key made of an active value's text or bits can hit a
   * cache with no comparison of doubles, so the tie warning would miss it.
   */
  public static void checkMapEntry(@Nullable Object entry, @Nullable Object key) {
    if (Exits.mustCheck(Representation.TEXT)
        && (key instanceof String || key instanceof Number || key instanceof List)
        && entry != null
        && (entry instanceof Double || !entry.getClass().getName().startsWith("java.lang."))) {
      checkKey(key, entry);
    }
  }

  /** Checks an argument that reflection or a method handle may widen from a float. */
  public static void checkWidenedArgument(@Nullable Object argument) {
    if (argument instanceof Float box) {
      enter(box.floatValue(), Representation.FLOAT);
    }
  }

  /** Follows a parser that computes its result, or whose result is no double yet. */
  public static void enterParsedNumber(@Nullable Object number) {
    if (number instanceof Long || number instanceof Double) {
      enter(((Number) number).doubleValue(), Representation.TEXT);
    } else if (number instanceof BigDecimal decimal
        && Exits.mustCheck(Representation.DECIMAL_TEXT)) {
      checkReentry(Representation.DECIMAL_TEXT, DecimalDigits.roughly(decimal));
    }
  }

  /** Checks a float that is made from text or a decimal: it may become a double unseen. */
  public static float enter(float value, Representation form) {
    enter((double) value, form);
    return value;
  }

  /**
   * Checks a re-entry against the recordings that this thread works for, or against all if it works
   * for none.
   */
  @SuppressWarnings("ReferenceEquality")
  private static void checkReentry(Representation form, double value) {
    if (form.isText() && ProgramStack.isConverting()) {
      return;
    }
    List<Recorder> own = ThreadRecordings.ofCurrentThread();
    for (Exits exits : Exits.live()) {
      boolean member = false;
      for (Recorder recorder : own) {
        member |= recorder.exitsIfAny() == exits;
      }
      if (member || own.isEmpty()) {
        exits.checkReentry(form, value, member);
      }
    }
  }

  private static boolean holdsExit(String text) {
    for (Exits exits : Exits.live()) {
      if (exits.isWrittenIn(text)) {
        return true;
      }
    }
    return false;
  }

  private static void checkKey(Object key, Object entry) {
    for (Recorder recorder : ThreadRecordings.ofCurrentThread()) {
      Exits exits = recorder.exitsIfAny();
      if (exits != null) {
        exits.checkKey(key, entry);
      }
    }
  }
}
