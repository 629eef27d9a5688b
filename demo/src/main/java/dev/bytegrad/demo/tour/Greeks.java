package dev.bytegrad.demo.tour;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.Derivatives;
import dev.bytegrad.demo.models.CallOption;
import java.io.PrintStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** An option's Greeks, beside the textbook's closed forms. */
public final class Greeks {
  private static final double STRIKE = 105;
  private static final double SPOT = 100;
  private static final double VOLATILITY = 0.25;
  private static final double RATE = 0.03;
  private static final double YEARS = 1.5;

  private Greeks() {}

  public static void run(PrintStream out) {
    CallOption option = new CallOption(STRIKE);
    double[] x = {SPOT, VOLATILITY, RATE, YEARS};
    out.println(
        format(
            """
            An option's Greeks

            CallOption.price is plain Java, and calls the error function of Commons Math.
            At spot %s, strike %s, volatility %s, rate %s and %s years it is %.6f.

                double[]   gradient = Derivatives.gradient(option::price, x);
                double[][] hessian  = Derivatives.hessian(option::price, x);\
            """,
            SPOT, STRIKE, VOLATILITY, RATE, YEARS, option.price(SPOT, VOLATILITY, RATE, YEARS)));

    double[] gradient = Derivatives.gradient(option::price, x);
    double[][] hessian = Derivatives.hessian(option::price, x);
    besideClosedForms(gradient, hessian).print(out);
  }

  private static Comparison besideClosedForms(double[] gradient, double[][] hessian) {
    NormalDistribution normal = new NormalDistribution();
    double spread = VOLATILITY * Math.sqrt(YEARS);
    double d1 = (Math.log(SPOT / STRIKE) + (RATE + VOLATILITY * VOLATILITY / 2) * YEARS) / spread;
    double d2 = d1 - spread;
    double density = normal.density(d1);
    double vega = SPOT * density * Math.sqrt(YEARS);
    double bond = STRIKE * Math.exp(-RATE * YEARS) * normal.cumulativeProbability(d2);

    Comparison table = new Comparison("Greek", "derivative by", "closed form");
    table.row("delta", "spot", gradient[0], normal.cumulativeProbability(d1));
    table.row("vega", "volatility", gradient[1], vega);
    table.row("rho", "rate", gradient[2], YEARS * bond);
    table.row("theta", "time passed", -gradient[3], -vega * VOLATILITY / (2 * YEARS) - RATE * bond);
    table.row("gamma", "spot twice", hessian[0][0], density / (SPOT * spread));
    table.row("vanna", "spot, volatility", hessian[0][1], -density * d2 / VOLATILITY);
    table.row("volga", "volatility twice", hessian[1][1], vega * d1 * d2 / VOLATILITY);
    return table;
  }
}
