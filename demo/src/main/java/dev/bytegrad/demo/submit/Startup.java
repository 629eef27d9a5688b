package dev.bytegrad.demo.submit;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Times Spark's start-up in fresh JVMs, with the agent and without. */
public final class Startup {
  private Startup() {}

  public static void run(PrintStream out) {
    SparkJvm with = Submit.driver();
    SparkJvm without = with.withoutAgent();
    if (with.equals(without)) {
      throw new SubmitException("Add the agent to measure: -javaagent:bytegrad-agent.jar");
    }
    int rounds = Integer.getInteger("rounds", 5);
    if (rounds < 1) {
      throw new SubmitException("-Drounds must be 1 or more, not " + rounds + ".");
    }
    out.println(
        """
        The agent's cost on Spark's start-up

        Seconds for a fresh JVM to start Spark, run one small job with a shuffle, and exit.\
        """);
    double[] plain = new double[rounds];
    double[] agent = new double[rounds];
    for (int i = 0; i < rounds; i++) {
      // Each goes first in turn, so that a drift in the machine's speed favours neither.
      if (i % 2 == 0) {
        plain[i] = seconds(without, out);
        agent[i] = seconds(with, out);
      } else {
        agent[i] = seconds(with, out);
        plain[i] = seconds(without, out);
      }
    }
    Printer.print(table(plain, agent), out);
  }

  private static TextTable table(double[] plain, double[] agent) {
    double[] ratios = new double[plain.length];
    Arrays.setAll(ratios, i -> agent[i] / plain[i]);
    TextTable table = new TextTable("round", "no agent", "agent", "ratio");
    for (int i = 0; i < plain.length; i++) {
      row(table, Integer.toString(i + 1), plain[i], agent[i], ratios[i]);
    }
    Median median = new Median();
    row(table, "median", median.evaluate(plain), median.evaluate(agent), median.evaluate(ratios));
    return table;
  }

  private static void row(TextTable table, String name, double plain, double agent, double ratio) {
    table.row(name, format("%.2f", plain), format("%.2f", agent), format("%.2f", ratio));
  }

  private static double seconds(SparkJvm jvm, PrintStream out) {
    long start = System.nanoTime();
    Submit.run(jvm, "FirstJob", out);
    return (System.nanoTime() - start) / 1e9;
  }
}
