package dev.bytegrad.benchmarks.workloads;

/** The workloads that are static methods over arrays. */
final class Formulas {
  private Formulas() {}

  /** A Black-Scholes call: so small that the cost of one call to the API shows. */
  static double option(double[] p) {
    double spot = p[0];
    double strike = p[1];
    double rate = p[2];
    double vol = p[3];
    double years = p[4];
    double spread = vol * Math.sqrt(years);
    double d1 = (Math.log(spot / strike) + (rate + 0.5 * vol * vol) * years) / spread;
    return spot * normal(d1) - strike * Math.exp(-rate * years) * normal(d1 - spread);
  }

  private static double normal(double z) {
    return 1 / (1 + Math.exp(-z * (1.5976 + 0.070566 * z * z)));
  }

  /** Cheap arithmetic over many inputs, with a tridiagonal Hessian. */
  static double rosenbrock(double[] x) {
    double sum = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double a = x[i + 1] - x[i] * x[i];
      double b = 1 - x[i];
      sum += 100 * a * a + b * b;
    }
    return sum;
  }

  /** A stencil stepped in time: the energy after 500 steps of viscous Burgers flow. */
  static double burgers(double[] start) {
    int n = start.length;
    double[] u = start.clone();
    double[] next = start.clone();
    for (int step = 0; step < 500; step++) {
      for (int i = 1; i + 1 < n; i++) {
        next[i] =
            u[i] - 0.1 * u[i] * (u[i + 1] - u[i - 1]) + 0.2 * (u[i + 1] - 2 * u[i] + u[i - 1]);
      }
      double[] swap = u;
      u = next;
      next = swap;
    }
    double energy = 0;
    for (double v : u) {
      energy += v * v;
    }
    return energy;
  }
}
