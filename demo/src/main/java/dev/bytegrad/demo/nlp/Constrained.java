package dev.bytegrad.demo.nlp;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.demo.ipopt.Ipopt;
import dev.bytegrad.demo.ipopt.Solution;
import dev.bytegrad.demo.models.Chain;
import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Solves three small problems in three ways each, and then a large sparse one. */
public final class Constrained {
  private static final int LINKS = 5_000;

  private Constrained() {}

  private record Timed(Solution solution, double milliseconds) {
    /** Times the second of two solves, since the first also loads and rewrites classes. */
    static Timed of(Supplier<Solution> solve) {
      Solution unused = solve.get();
      long start = System.nanoTime();
      Solution solution = solve.get();
      return new Timed(solution, (System.nanoTime() - start) / 1e6);
    }

    String status() {
      return solution.status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public static void run(PrintStream out) {
    Ipopt ipopt = toNineDigits(Ipopt.load());
    out.println(
        """
        Constrained optimisation with Ipopt

        The objectives and constraints are plain Java. Without second derivatives, Ipopt builds a
        limited-memory approximation. The multipliers are those of L = f + multipliers . g.
        """);
    for (Example example : List.of(Example.PLANE, Example.PARABOLAS, Example.POWERS)) {
      compare(ipopt, example, out);
    }
    hang(ipopt, out);
  }

  /** By default Ipopt stops at an error of 1e-8, and widens each bound by as much. */
  static Ipopt toNineDigits(Ipopt ipopt) {
    return ipopt.option("tol", 1e-9).option("bound_relax_factor", 0.0);
  }

  private static void compare(Ipopt ipopt, Example example, PrintStream out) {
    List<Timed> runs =
        Arrays.stream(Way.values())
            .map(way -> Timed.of(() -> way.solve(ipopt, example.problem(), example.start())))
            .toList();
    out.println(example.statement());
    out.println("from       " + Arrays.toString(example.start()));
    TextTable table = new TextTable(cells("derivatives", List.of(Way.values()), Way::title));
    table.row(cells("status", runs, Timed::status));
    table.row(cells("iterations", runs, run -> format("%d", run.solution.iterations())));
    table.row(cells("milliseconds", runs, run -> format("%.1f", run.milliseconds)));
    table.row(cells("objective", runs, run -> format("%.9g", run.solution.objective())));
    rows(table, "x", runs, Solution::x);
    rows(table, "multiplier ", runs, Solution::multipliers);
    Printer.print(table.alignRight(), out);
  }

  private static void rows(
      TextTable table, String name, List<Timed> runs, Function<Solution, double[]> vector) {
    for (int i = 0; i < vector.apply(runs.get(0).solution).length; i++) {
      int index = i;
      table.row(cells(name + (i + 1), runs, run -> decimal(vector.apply(run.solution)[index])));
    }
  }

  private static String decimal(double value) {
    return format("%.8f", value).replace("-0.00000000", "0.00000000");
  }

  private static <T> String[] cells(String first, List<T> items, Function<T, String> cell) {
    return Stream.concat(Stream.of(first), items.stream().map(cell)).toArray(String[]::new);
  }

  private static void hang(Ipopt ipopt, PrintStream out) {
    Chain chain = new Chain(LINKS);
    out.println(
        format(
            """
            A sparse problem of optimal control: a chain of %,d links hangs between two posts.
            The exact Jacobian and Hessian are sparse, and the chain's length is a dense row.\
            """,
            LINKS));
    Timed run = Timed.of(() -> ipopt.solve(Catenary.problem(chain), chain.guess()));
    TextTable table =
        new TextTable("", "hanging chain")
            .row("variables", format("%,d", chain.variables()))
            .row("constraints", format("%,d", run.solution.constraints().length))
            .row("status", run.status())
            .row("iterations", format("%d", run.solution.iterations()))
            .row("milliseconds", format("%,.0f", run.milliseconds))
            .row("energy", format("%.9g", run.solution.objective()))
            .row("that of a smooth catenary", format("%.9g", Catenary.energy()))
            .alignRight();
    Printer.print(table, out);
  }
}
