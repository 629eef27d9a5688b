package dev.bytegrad.benchmarks.workloads;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Work that an application does beside its derivatives, on no active value. */
public enum PassiveLoad {
  MATRIX_PRODUCT("matrix product"),
  STENCIL("stencil"),
  ARRAYCOPY("System.arraycopy"),
  STREAM_SUM("DoubleStream.sum"),
  GAUSSIANS("Random.nextGaussian"),
  SMALL_OBJECTS("arithmetic on small objects"),
  SORT("sorting boxed doubles");

  private static final int ORDER = 100;
  private static final int LENGTH = 4096;
  private static final int ROUNDS = 20;

  private final String title;

  PassiveLoad(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** The work, on data of its own. One call takes well under a millisecond. */
  public DoubleSupplier prepare() {
    Random random = new Random(1);
    double[] from = random.doubles(LENGTH).toArray();
    double[] to = new double[LENGTH];
    double[][] factor = new double[ORDER][];
    Arrays.setAll(factor, row -> random.doubles(ORDER).toArray());
    double[][] square = new double[ORDER][ORDER];
    return switch (this) {
      case MATRIX_PRODUCT -> () -> multiply(factor, square);
      case STENCIL -> () -> smooth(from, to);
      case ARRAYCOPY -> () -> copy(from, to);
      case STREAM_SUM -> () -> DoubleStream.of(from).sum();
      case GAUSSIANS -> () -> draw(random);
      case SMALL_OBJECTS -> () -> walk(from);
      case SORT -> () -> median(from);
    };
  }

  private record Step(double x, double y) {
    Step plus(Step other) {
      return new Step(x + other.x, y + other.y);
    }

    double length() {
      return Math.sqrt(x * x + y * y);
    }
  }

  private static double multiply(double[][] factor, double[][] square) {
    for (int i = 0; i < ORDER; i++) {
      double[] row = square[i];
      Arrays.fill(row, 0);
      for (int k = 0; k < ORDER; k++) {
        double weight = factor[i][k];
        double[] other = factor[k];
        for (int j = 0; j < ORDER; j++) {
          row[j] += weight * other[j];
        }
      }
    }
    return square[1][1];
  }

  private static double smooth(double[] from, double[] to) {
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 1; i < LENGTH - 1; i++) {
        to[i] = 0.25 * from[i - 1] + 0.5 * from[i] + 0.25 * from[i + 1];
      }
    }
    return to[1];
  }

  private static double copy(double[] from, double[] to) {
    for (int round = 0; round < ROUNDS; round++) {
      System.arraycopy(from, 0, to, 0, LENGTH);
    }
    return to[1];
  }

  private static double draw(Random random) {
    double sum = 0;
    for (int i = 0; i < LENGTH; i++) {
      sum += random.nextGaussian();
    }
    return sum;
  }

  private static double walk(double[] from) {
    double distance = 0;
    for (int i = 1; i < LENGTH; i++) {
      distance += new Step(from[i - 1], from[i]).plus(new Step(1, 2)).length();
    }
    return distance;
  }

  private static double median(double[] from) {
    Double[] boxes = new Double[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      boxes[i] = from[i];
    }
    Arrays.sort(boxes);
    return boxes[LENGTH / 2];
  }
}
