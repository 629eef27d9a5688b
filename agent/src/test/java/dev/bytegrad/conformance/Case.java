package dev.bytegrad.conformance;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Plain Java code, a point, and what its derivatives there must be.
 *
 * @param subject makes the function anew; called outside any recording
 * @param gradient the closed form, or null to take it from finite differences
 * @param hessian likewise; with a closed-form gradient, null means that it is not checked
 * @param refusal words of the refusal that every recording must end in, or null for the answer
 */
public record Case(
    String name,
    double[] x,
    Supplier<ToDoubleFunction<double[]>> subject,
    double[] gradient,
    double[][] hessian,
    String refusal) {

  /** A function that leaves something behind. It must be the same with and without recording. */
  public interface Stateful extends ToDoubleFunction<double[]> {
    String state();
  }

  /** A group of cases. {@link Catalog} lists them all. */
  public interface Suite {
    List<Case> cases();
  }

  /** A function that is smooth near x. */
  public static Case of(String name, ToDoubleFunction<double[]> f, double... x) {
    return fresh(name, () -> f, x);
  }

  /** A function that is smooth near x and needs setting up, or keeps state. */
  public static Case fresh(String name, Supplier<ToDoubleFunction<double[]>> subject, double... x) {
    return new Case(name, x, subject, null, null, null);
  }

  /** Gives the answer in closed form, for a point where finite differences do not serve. */
  public Case expecting(double[] gradient, double[][] hessian) {
    return new Case(name, x, subject, gradient, hessian, refusal);
  }

  /** Expects no derivative, but a refusal with these words and a source line. */
  public Case refused(String words) {
    return new Case(name, x, subject, gradient, hessian, words);
  }
}
