package dev.bytegrad.core.hooks;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.graph.LibraryFunction;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import jdk.internal.vm.annotation.ForceInline;

/** Arithmetic on doubles that may be handles, one operation a call. */
public final class ArithmeticHooks {
  private ArithmeticHooks() {}

  /** Stands for {@code dadd}. */
  public static double add(double a, double b, int site) {
    double y = a + b;
    return Handles.isNaN(y) ? apply(Op.ADD, a, b, site) : y;
  }

  /** Stands for {@code dsub}. */
  public static double sub(double a, double b, int site) {
    double y = a - b;
    return Handles.isNaN(y) ? apply(Op.SUB, a, b, site) : y;
  }

  /** Stands for {@code dmul}. */
  public static double mul(double a, double b, int site) {
    double y = a * b;
    return Handles.isNaN(y) ? apply(Op.MUL, a, b, site) : y;
  }

  /** Stands for {@code ddiv}. */
  public static double div(double a, double b, int site) {
    double y = a / b;
    return Handles.isNaN(y) ? apply(Op.DIV, a, b, site) : y;
  }

  /** Stands for {@code drem}. */
  public static double rem(double a, double b, int site) {
    return apply(Op.REM, a, b, site);
  }

  /** Stands for {@code dneg}. */
  public static double neg(double a, int site) {
    return Handles.isNaN(a) ? apply(Op.NEG, a, 0, site) : -a;
  }

  /** Stands for {@code d2f} followed at once by {@code f2d}. */
  public static double throughFloat(double a, int site) {
    return Handles.isNaN(a) ? apply(Op.TO_FLOAT, a, 0, site) : (float) a;
  }

  /** Computes and records any operation. {@code b} is 0 for a unary one. */
  public static double apply(Op op, double a, double b, int site) {
    Recorder recorder = LiveRecorders.innermost(a, b);
    return recorder == null ? op.value(real(a), real(b)) : recorder.apply(op, a, b, site);
  }

  /** The argument to give to a function that cannot take handles. */
  public static double real(double a) {
    return LiveRecorders.real(a);
  }

  /**
   * A double as it is passed to another method, or returned. If the last recording has closed
   * meanwhile, the other method will not expect a handle.
   */
  @ForceInline
  public static double handedOver(double a) {
    return Gate.live() != 0 ? a : LiveRecorders.current(a);
  }

  /** Records a function that was called on the real values, and returned {@code y}. */
  public static double called(double y, double a, double b, Op op, int site) {
    if (!Handles.isNaN(a) && !Handles.isNaN(b)) {
      return y;
    }
    return LiveRecorders.record(op, a, b, y, site);
  }

  /**
   * Follows the recording of a function that a replay must call itself. {@code method} is as in
   * {@link LibraryFunction#of}, and arguments that it does not take are 0.
   */
  public static double noteCall(
      double result, double a, double b, double c, Class<?> owner, String method) {
    if (GraphRecorder.anyWasOpened() && LiveRecorders.of(result) instanceof GraphRecorder) {
      GraphRecorder.noteCall(LibraryFunction.of(owner, method), result, a, b, c);
    }
    return result;
  }

  /** Records {@code y = fma(a, b, c)}. */
  public static double fma(double y, double a, double b, double c, int site) {
    return called(y, mul(a, b, site), c, Op.ADD, site);
  }

  /** Records {@code y = clamp(a, low, high)}. */
  public static double clamp(double y, double a, double low, double high, int site) {
    return called(y, high, apply(Op.MAX, a, low, site), Op.MIN, site);
  }
}
