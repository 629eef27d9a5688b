package dev.bytegrad.demo.spark;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.DifferentiationException;
import dev.bytegrad.demo.models.Logistic;
import dev.bytegrad.demo.models.Logistic.Row;
import dev.bytegrad.demo.submit.SparkJvm;
import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** The driver: fits a logistic regression to rows that the executors hold. */
public final class Regression {
  private static final double[] TRUTH = {-0.5, 1, -0.75, 0.25, 0, 0.5};
  private static final int PARTITIONS = 4;
  private static final int ROWS_EACH = 25_000;
  private static final int ROWS = PARTITIONS * ROWS_EACH;
  private static final int EXECUTORS = 2;

  private Regression() {}

  /** Uses the cluster that spark-submit names, and otherwise starts one on this machine. */
  public static void main(String[] args) throws Exception {
    try {
      if (new SparkConf().contains("spark.master")) {
        try (JavaSparkContext spark =
            new JavaSparkContext(new SparkConf().setAppName("bytegrad"))) {
          fit(spark, System.out);
        }
      } else {
        SparkJvm jvm = SparkJvm.likeThisOne(System.getProperty("java.class.path"));
        try (LoopbackCluster cluster = LoopbackCluster.start(jvm, EXECUTORS)) {
          fit(cluster.context(), System.out);
        }
      }
    } catch (Exception e) {
      if (!(e.getCause() instanceof DifferentiationException refusal)) {
        throw e;
      }
      System.err.println("On an executor: " + refusal.getMessage());
      System.exit(1);
    }
  }

  private static void fit(JavaSparkContext spark, PrintStream out) {
    out.println(
        format(
            """
            Data-parallel gradients on Apache Spark

            Logistic.loss is plain Java. The executors differentiate it over %,d rows in %d
            partitions, treeAggregate sums the parts, and the driver runs conjugate gradients.

                Total total = Total.of(rows, Logistic::loss, weights);
            """,
            ROWS, PARTITIONS));
    List<Integer> partitions = IntStream.range(0, PARTITIONS).boxed().toList();
    JavaRDD<Row> rows =
        spark.parallelize(partitions, PARTITIONS).flatMap(i -> draw(i).iterator()).cache();
    double[] start = new double[TRUTH.length];
    Optimiser onSpark = new Optimiser(w -> Total.of(rows, Logistic::loss, w), ROWS, start);
    double[] fitted = onSpark.minimise();
    out.println("The fit took " + onSpark.evaluations() + " jobs.");

    List<Row> all = partitions.stream().flatMap(i -> draw(i).stream()).toList();
    double[] alone = new Optimiser(w -> Total.part(all, Logistic::loss, w), ROWS, start).minimise();
    TextTable table = new TextTable("weight", "true", "fitted on Spark", "fitted in one JVM");
    for (int j = 0; j < TRUTH.length; j++) {
      table.row(
          "w" + j, format("%.2f", TRUTH[j]), format("%.6f", fitted[j]), format("%.6f", alone[j]));
    }
    Printer.print(table, out);
  }

  private static List<Row> draw(int partition) {
    return IntStream.range(partition * ROWS_EACH, (partition + 1) * ROWS_EACH)
        .mapToObj(seed -> Logistic.draw(TRUTH, seed))
        .toList();
  }
}
