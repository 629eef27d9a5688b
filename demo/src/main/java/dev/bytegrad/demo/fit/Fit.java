package dev.bytegrad.demo.fit;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.demo.models.Bearings;
import dev.bytegrad.demo.models.Lifetime;
import dev.bytegrad.demo.nist.Model;
import dev.bytegrad.demo.nist.Problem;
import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits NIST's regression problems, and three distributions to the lives of ball bearings. */
public final class Fit {
  private static final int CERTIFIED_DIGITS = 11;

  private Fit() {}

  public static void run(PrintStream out) {
    regressions(out);
    likelihoods(out);
  }

  private static void regressions(PrintStream out) {
    out.println(
        """
        Curve fitting with Commons Math

        Levenberg-Marquardt fits NIST's problems, with bytegrad's Jacobian and with forward
        differences (FD). Each figure counts the digits that agree with the certified values,
        of 11, for the worst of the parameters or of their standard deviations.\
        """);
    TextTable table =
        new TextTable("data set", "start", "parameters", "by FD", "deviations", "by FD");
    for (Model model : Model.values()) {
      Problem problem = Problem.of(model);
      for (int start = 0; start < problem.starts().size(); start++) {
        Estimate exact = exact(problem, start);
        Estimate rough = byDifferences(problem, start);
        table.row(
            model.title(),
            Integer.toString(start + 1),
            format("%.1f", digits(exact.parameters(), problem.parameters())),
            format("%.1f", digits(rough.parameters(), problem.parameters())),
            format("%.1f", digits(exact.errors(), problem.deviations())),
            format("%.1f", digits(rough.errors(), problem.deviations())));
      }
    }
    Printer.print(table, out);
  }

  private static void likelihoods(PrintStream out) {
    out.println(
        """
        Maximum likelihood

        Newton's method fits distributions of Commons Math to the lives of 23 ball bearings
        (Lieblein and Zelen, 1956). The standard errors come from the Hessian of logDensity.\
        """);
    TextTable table =
        new TextTable(
            "family", "iterations", "log-likelihood", "parameter", "estimate", "standard error");
    for (Lifetime family : Lifetime.values()) {
      Estimate fit = bearings(family);
      double best = Bearings.logLikelihood(family.with(fit.parameters()));
      for (int i = 0; i < fit.parameters().length; i++) {
        table.row(
            i == 0 ? family.title() : "",
            i == 0 ? Integer.toString(fit.iterations()) : "",
            i == 0 ? format("%.4f", best) : "",
            family.parameters().get(i),
            format("%.6f", fit.parameters()[i]),
            format("%.6f", fit.errors()[i]));
      }
    }
    Printer.print(table, out);
  }

  static Estimate exact(Problem problem, int start) {
    return LeastSquares.fit(
        LeastSquares.exact(problem::residuals), problem.x().length, problem.starts().get(start));
  }

  static Estimate byDifferences(Problem problem, int start) {
    return LeastSquares.fit(
        LeastSquares.byDifferences(problem::residuals),
        problem.x().length,
        problem.starts().get(start));
  }

  static Estimate bearings(Lifetime family) {
    return MaximumLikelihood.fit(
        p -> Bearings.logLikelihood(family.with(p)),
        family.guess(StatUtils.mean(Bearings.lives())));
  }

  /** The least log relative error, which is the usual score on these problems. */
  static double digits(double[] found, double[] certified) {
    double digits = CERTIFIED_DIGITS;
    for (int i = 0; i < certified.length; i++) {
      digits = Math.min(digits, -Math.log10(Math.abs((found[i] - certified[i]) / certified[i])));
    }
    return Math.max(0, digits);
  }
}
