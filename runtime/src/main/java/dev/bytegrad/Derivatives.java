package dev.bytegrad;

import dev.bytegrad.internal.arguments.ArgumentChecks;
import dev.bytegrad.internal.arguments.ReflectedMethod;
import dev.bytegrad.internal.checkpoint.ForwardLoop;
import dev.bytegrad.internal.checkpoint.StepRunner;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.engine.GivenPullback;
import dev.bytegrad.internal.engine.UserPullback;
import dev.bytegrad.internal.engine.WarningOutlet;
import dev.bytegrad.internal.refusal.Refusals;
import dev.bytegrad.internal.rules.implicit.Roots;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.verify.Verification;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Exact derivatives of ordinary methods that compute on doubles.
 *
 * <p>The function is called once, on a copy of the point, and an exception from it reaches the
 * caller unchanged. It may itself take derivatives. Calls that return only numbers log their
 * {@linkplain Warning warnings} through {@link System.Logger}, once for each source line.
 *
 * <p>Where bytegrad cannot give the right derivative, or its agent is missing, a call throws {@link
 * DifferentiationException}. Wrong sizes and names get an {@link IllegalArgumentException}.
 */
// A function of a few doubles has overloads of fixed arity as well as varargs ones, since only
// those let the compiler choose among methods of one name that differ in their number of inputs.
@SuppressWarnings("FunctionalInterfaceClash")
public final class Derivatives {
  static {
    Refusals.install(new PublicExceptions());
  }

  private Derivatives() {}

  /** The derivative of a function of one double. */
  public static double derivative(DoubleUnaryOperator f, double x) {
    return gradient(ArrayFunctions.of(f), x)[0];
  }

  /** The value and the derivatives of a function of one double: f(x), f′(x), f″(x) and so on. */
  public static double[] derivatives(DoubleUnaryOperator f, double x, int order) {
    ArgumentChecks.requireOrder(order);
    return logged(ArrayFunctions.of(f), new double[] {x}, order).derivatives(order);
  }

  /** The gradient, at a small multiple of the cost of {@code f} however many inputs it has. */
  public static double[] gradient(ToDoubleFunction<double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    return Engine.isNested(f, x) ? logged(f, x, 1).gradient() : Engine.gradient(f, x);
  }

  /** The gradient of a function of two doubles. */
  public static double[] gradient(DoubleBinaryOperator f, double x0, double x1) {
    return gradient(f, new double[] {x0, x1});
  }

  /** The gradient of a function of two doubles, which {@code x} holds. */
  public static double[] gradient(DoubleBinaryOperator f, double... x) {
    return gradient(ArrayFunctions.of(f, x), x);
  }

  /** The gradient of a function of three doubles. */
  public static double[] gradient(DoubleFunction3 f, double x0, double x1, double x2) {
    return gradient(f, new double[] {x0, x1, x2});
  }

  /** The gradient of a function of three doubles, which {@code x} holds. */
  public static double[] gradient(DoubleFunction3 f, double... x) {
    return gradient(ArrayFunctions.of(f, x), x);
  }

  /** The gradient of a function of four doubles. */
  public static double[] gradient(DoubleFunction4 f, double x0, double x1, double x2, double x3) {
    return gradient(f, new double[] {x0, x1, x2, x3});
  }

  /** The gradient of a function of four doubles, which {@code x} holds. */
  public static double[] gradient(DoubleFunction4 f, double... x) {
    return gradient(ArrayFunctions.of(f, x), x);
  }

  /** The gradient of a function of five doubles. */
  public static double[] gradient(
      DoubleFunction5 f, double x0, double x1, double x2, double x3, double x4) {
    return gradient(f, new double[] {x0, x1, x2, x3, x4});
  }

  /** The gradient of a function of five doubles, which {@code x} holds. */
  public static double[] gradient(DoubleFunction5 f, double... x) {
    return gradient(ArrayFunctions.of(f, x), x);
  }

  /** The gradient of a function of six doubles. */
  public static double[] gradient(
      DoubleFunction6 f, double x0, double x1, double x2, double x3, double x4, double x5) {
    return gradient(f, new double[] {x0, x1, x2, x3, x4, x5});
  }

  /** The gradient of a function of six doubles, which {@code x} holds. */
  public static double[] gradient(DoubleFunction6 f, double... x) {
    return gradient(ArrayFunctions.of(f, x), x);
  }

  /**
   * Returns the value, and writes the gradient into {@code gradient}. Once warm it allocates
   * nothing, which suits the inner loop of an optimiser.
   */
  public static double valueAndGradient(
      ToDoubleFunction<double[]> f, double[] x, double[] gradient) {
    ArgumentChecks.requireCall(f, x);
    ArgumentChecks.requireLength(gradient, "The gradient array", x.length, "input");
    if (!Engine.isNested(f, x)) {
      return Engine.valueAndGradient(f, x, gradient);
    }
    Recording recording = logged(f, x, 1);
    System.arraycopy(recording.gradient(), 0, gradient, 0, x.length);
    GraphSweeps.logHandles(gradient);
    return recording.value();
  }

  /** The dense Hessian. One that cannot fit in the heap is refused before {@code f} runs. */
  public static double[][] hessian(ToDoubleFunction<double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    DenseMatrices.requireFits(x.length, x.length, DenseMatrices.SPARSE_HESSIAN);
    return logged(f, x, 2).hessian();
  }

  /** The Hessian of a function of two doubles. */
  public static double[][] hessian(DoubleBinaryOperator f, double x0, double x1) {
    return hessian(f, new double[] {x0, x1});
  }

  /** The Hessian of a function of two doubles, which {@code x} holds. */
  public static double[][] hessian(DoubleBinaryOperator f, double... x) {
    return hessian(ArrayFunctions.of(f, x), x);
  }

  /** The Hessian of a function of three doubles. */
  public static double[][] hessian(DoubleFunction3 f, double x0, double x1, double x2) {
    return hessian(f, new double[] {x0, x1, x2});
  }

  /** The Hessian of a function of three doubles, which {@code x} holds. */
  public static double[][] hessian(DoubleFunction3 f, double... x) {
    return hessian(ArrayFunctions.of(f, x), x);
  }

  /** The Hessian of a function of four doubles. */
  public static double[][] hessian(DoubleFunction4 f, double x0, double x1, double x2, double x3) {
    return hessian(f, new double[] {x0, x1, x2, x3});
  }

  /** The Hessian of a function of four doubles, which {@code x} holds. */
  public static double[][] hessian(DoubleFunction4 f, double... x) {
    return hessian(ArrayFunctions.of(f, x), x);
  }

  /** The Hessian of a function of five doubles. */
  public static double[][] hessian(
      DoubleFunction5 f, double x0, double x1, double x2, double x3, double x4) {
    return hessian(f, new double[] {x0, x1, x2, x3, x4});
  }

  /** The Hessian of a function of five doubles, which {@code x} holds. */
  public static double[][] hessian(DoubleFunction5 f, double... x) {
    return hessian(ArrayFunctions.of(f, x), x);
  }

  /** The Hessian of a function of six doubles. */
  public static double[][] hessian(
      DoubleFunction6 f, double x0, double x1, double x2, double x3, double x4, double x5) {
    return hessian(f, new double[] {x0, x1, x2, x3, x4, x5});
  }

  /** The Hessian of a function of six doubles, which {@code x} holds. */
  public static double[][] hessian(DoubleFunction6 f, double... x) {
    return hessian(ArrayFunctions.of(f, x), x);
  }

  /** The dense Jacobian, with a row for each output and a column for each input. */
  public static double[][] jacobian(Function<double[], double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    GraphSweeps sweeps = new GraphSweeps(Engine.recordVector(f, x, 1));
    WarningOutlet.logOrRefuse(sweeps.warnings(1));
    return sweeps.jacobian();
  }

  /** Calls {@code f} once, and keeps what it computed for any number of questions. */
  public static Recording record(ToDoubleFunction<double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    return new Recording(Engine.record(f, x)).unlessRefused();
  }

  /** The same for a function with several outputs. */
  public static VectorRecording recordVector(Function<double[], double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    return new VectorRecording(Engine.recordVector(f, x)).unlessRefused();
  }

  /**
   * The derivatives with respect to every double that can be reached from {@code inputs}, through
   * fields, arrays, boxes, collections and maps. {@code f} gets a deep copy, which shares with the
   * original only what never changes or cannot be copied, such as threads, classes and files.
   */
  public static <T> Sensitivities sensitivities(T inputs, ToDoubleFunction<? super T> f) {
    ArgumentChecks.requirePresent(inputs, "The object of the inputs");
    ArgumentChecks.requirePresent(f, "The function");
    return Sensitivities.of(inputs, f);
  }

  /**
   * The same value, with derivative 0. It is a plain double, which may go anywhere. A recording can
   * be replayed only at points where it stays the same.
   */
  public static double constant(double value) {
    return Engine.constant(value);
  }

  /**
   * Gives a function its gradient, for code that cannot be recorded or should not be. {@code f}
   * runs on plain values, and may use no active value but its inputs. Higher derivatives come from
   * differentiating {@code gradient}, which may call the function that this returns.
   */
  public static ToDoubleFunction<double[]> withGradient(
      ToDoubleFunction<double[]> f, UnaryOperator<double[]> gradient) {
    ArgumentChecks.requirePresent(f, "The function");
    ArgumentChecks.requirePresent(gradient, "The gradient");
    return x -> Engine.withGradient(f, gradient, x);
  }

  /**
   * The same for a function with several results. The pullback is plain Java, and is differentiated
   * for higher orders. Under a gradient it runs after the function has returned, so it must not
   * read anything that changes meanwhile.
   */
  public static UnaryOperator<double[]> withPullback(UnaryOperator<double[]> f, Pullback pullback) {
    ArgumentChecks.requirePresent(f, "The function");
    ArgumentChecks.requirePresent(pullback, "The pullback");
    UserPullback given = new UserPullback(f, pullback, pullback::apply);
    return x -> Engine.isInstalled() ? GivenPullback.apply(given, x) : f.apply(x.clone());
  }

  /**
   * The {@code u} at which {@code residual(u) = 0}. The value is the solver's, bit for bit. The
   * solver runs once and is not recorded. The derivatives come from the residual, and both may
   * capture active values. A slope of 0 at the root is refused, and a residual that is not near 0
   * gets a warning.
   */
  public static double root(DoubleUnaryOperator residual, DoubleSupplier solver) {
    ArgumentChecks.requirePresent(residual, "The residual");
    ArgumentChecks.requirePresent(solver, "The solver");
    return Engine.isInstalled() ? Roots.scalar(residual, solver) : solver.getAsDouble();
  }

  /**
   * The same for as many equations as unknowns. The residual's Jacobian stays sparse where it is,
   * and a singular one is refused.
   */
  public static double[] roots(UnaryOperator<double[]> residual, Supplier<double[]> solver) {
    ArgumentChecks.requirePresent(residual, "The residual");
    ArgumentChecks.requirePresent(solver, "The solver");
    return Engine.isInstalled() ? Roots.vector(residual, solver) : solver.get();
  }

  /**
   * Exactly {@code x > 0 ? 1 : 0}, with the derivatives of a smooth step whose ramp lies within
   * ±{@code width}. It gives a simulated digital or barrier payoff the derivative of its
   * expectation.
   *
   * @param width positive and finite. It counts as a constant.
   */
  public static double step(double x, double width) {
    return Engine.step(x, width);
  }

  /**
   * Puts the {@linkplain Rule stand-ins} of these classes into force, in the whole JVM and for
   * good. The classes that they stand for may have loaded already. A later rule for a method
   * replaces an earlier one.
   *
   * @throws IllegalArgumentException if a rule fits no method. None of its class is then added.
   */
  public static void addRules(Class<?>... classes) {
    ArgumentChecks.requirePresent(classes, "The list of classes");
    for (Class<?> rules : classes) {
      ArgumentChecks.requirePresent(rules, "A class of rules");
      Engine.addRules(rules);
    }
  }

  /**
   * Applies {@code step} so many times, starting from a copy of {@code state}. Under a gradient the
   * steps are not kept on the tape, but run again from stored states. So {@code step} must have no
   * side effects, and one that gives another result when it is run again is refused. It may capture
   * active values, and may change and return the array that it gets.
   */
  public static double[] iterate(UnaryOperator<double[]> step, double[] state, int steps) {
    ArgumentChecks.requirePresent(step, "The step");
    ArgumentChecks.requirePresent(state, "The state");
    if (steps < 0) {
      throw new IllegalArgumentException(
          "The number of steps is " + steps + ", but must be 0 or more.");
    }
    double[] copy = state.clone();
    return Engine.isInstalled()
        ? ForwardLoop.iterate(step, copy, steps)
        : StepRunner.run(step, copy, steps);
  }

  /**
   * Finds a method by reflection. It may be private, must return a double, and takes any number of
   * doubles or one {@code double[]}. Among overloads, the number of inputs decides.
   *
   * @param target an object, or the {@link Class} of a static method
   */
  public static ToDoubleFunction<double[]> method(Object target, String name) {
    return ReflectedMethod.find(target, name);
  }

  /**
   * Compares the recorded value with that of a plain call, and the gradient with finite
   * differences. It calls {@code f} many times for each input. Where the value is full of small
   * jumps, as a simulation's is, the differences span many of them.
   */
  public static GradientCheck check(ToDoubleFunction<double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    return GradientCheck.of(f, x);
  }

  /**
   * The function's own derivatives, even where those of the recorded path mislead, with a verdict.
   * It needs no rule. It calls {@code f} several times, near {@code x} too, where an exception just
   * marks the end of the domain. Unless it falls back to differences, the number of calls does not
   * depend on the number of inputs. It logs no warnings, but returns them.
   *
   * @throws IllegalArgumentException if an entry of {@code x} is not finite
   * @throws DifferentiationException inside another derivative
   */
  public static Verified verify(ToDoubleFunction<double[]> f, double... x) {
    ArgumentChecks.requireCall(f, x);
    return new Verified(new Verification(f, x));
  }

  /** Records for derivatives up to an order, and logs the warnings. */
  private static Recording logged(ToDoubleFunction<double[]> f, double[] x, int order) {
    Recording recording = new Recording(Engine.record(f, x, order));
    WarningOutlet.logOrRefuse(recording.notes(order));
    return recording;
  }
}
