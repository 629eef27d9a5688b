package dev.bytegrad.demo.tour;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.Derivatives;
import dev.bytegrad.demo.models.Epidemic;
import java.io.PrintStream;
import java.util.List;
import java.util.function.UnaryOperator;

/** The sensitivities of an ODE that a library solves, beside finite differences. */
public final class Outbreak {
  private static final int DAYS = 40;
  private static final List<String> SHARES = List.of("susceptible", "infected", "recovered");
  private static final List<String> INPUTS = List.of("contact", "recovery", "seed");

  private Outbreak() {}

  public static void run(PrintStream out) {
    UnaryOperator<double[]> shares = p -> new Epidemic(p[0], p[1]).after(DAYS, p[2]);
    double[] x = {0.3, 0.1, 0.001};
    out.println(
        format(
            """
            The sensitivities of an ODE

            Epidemic solves the SIR model with the Runge-Kutta integrator of Commons Math.
            At contact %s, recovery %s and seed %s, the infected share on day %d is %.4f.

                double[][] jacobian = Derivatives.jacobian(
                    p -> new Epidemic(p[0], p[1]).after(%4$d, p[2]), x);\
            """,
            x[0], x[1], x[2], DAYS, shares.apply(x)[1]));

    double[][] jacobian = Derivatives.jacobian(shares, x);
    Comparison table = new Comparison("share", "derivative by", "finite difference");
    for (int i = 0; i < SHARES.size(); i++) {
      for (int j = 0; j < INPUTS.size(); j++) {
        table.row(SHARES.get(i), INPUTS.get(j), jacobian[i][j], difference(shares, x, i, j));
      }
    }
    table.print(out);
    out.println("The gaps here are the error of the finite differences.");
    out.println();
  }

  private static double difference(UnaryOperator<double[]> f, double[] x, int output, int input) {
    double[] above = x.clone();
    double[] below = x.clone();
    above[input] *= 1 + 1e-5;
    below[input] *= 1 - 1e-5;
    return (f.apply(above)[output] - f.apply(below)[output]) / (above[input] - below[input]);
  }
}
