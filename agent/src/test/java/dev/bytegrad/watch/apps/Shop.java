package dev.bytegrad.watch.apps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** One thread, and a method for each thing that a call may do. It ends in {@code System.exit}. */
public final class Shop {
  private final List<Double> history = new ArrayList<>();
  private double total;
  private double[] kept;

  interface Discount {
    default double apply(double price) {
      return 0.75 * price;
    }
  }

  synchronized double price(int count, double unit, String note, long id, double[] extras) {
    double price = count * unit * unit + extras[0] * extras[1] + note.length() + id;
    total += price;
    history.add(price);
    return price;
  }

  static double normalise(double[] v) {
    double norm = Math.hypot(v[0], v[1]);
    v[0] /= norm;
    v[1] /= norm;
    return norm;
  }

  double keep(double[] v) {
    boolean same = v == kept;
    kept = v;
    kept[0] *= 2;
    return same ? -v[0] : v[0];
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1];
  }

  static double power(double x, int n) {
    return n == 0 ? 1 : x * power(x, n - 1);
  }

  static double outer(double x) {
    return inner(x) + inner(2 * x);
  }

  static double inner(double x) {
    return x * x;
  }

  static double area(double side) {
    return side * side;
  }

  static double area(double width, double height) {
    return width * height;
  }

  static double viaText(double x) {
    return 2 * Double.parseDouble(Double.toString(x));
  }

  static double viaJdk(double a, double b) {
    System.out.printf("largest of %s and %s%n", a, b);
    return DoubleStream.of(a, b).max().orElseThrow();
  }

  static double root(double x) {
    return Math.sqrt(x);
  }

  static double checked(double[] v) {
    v[0] *= 3;
    return AppChecks.positive(v[0]);
  }

  static double guarded(double x) {
    try {
      return AppChecks.positive(x);
    } catch (IllegalArgumentException e) {
      return x;
    } finally {
      System.out.println("checked");
    }
  }

  static double leave(double[] v) {
    v[0] *= 2;
    System.exit(7);
    return v[0];
  }

  public static void main(String[] args) {
    Shop shop = new Shop();
    double[] v = {3, 4};
    for (int i = 1; i <= 3; i++) {
      show(shop.price(i, 1.5, "ab", 10, v));
    }
    System.out.println(shop.total + " " + shop.history);
    show(dot(v, v));
    show(normalise(v));
    System.out.println(Arrays.toString(v));
    double[] w = {5};
    show(shop.keep(w));
    show(shop.keep(w));
    System.out.println(w[0] + " " + (shop.kept == w));
    show(power(2, 10) + power(3, 2));
    show(outer(3) + inner(5));
    show(area(3) + area(2, 5) + new Discount() {}.apply(8));
    show(viaText(0.1) + viaJdk(1, 2));
    show(root(0) + root(-1));
    show(guarded(-2));
    double[] u = {-1};
    attempt(() -> checked(u));
    attempt(() -> checked(null));
    u[0] = -u[0];
    attempt(() -> checked(u));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> show(u[0] + area(7))));
    System.out.println(StackWalker.getInstance().walk(frames -> frames.findFirst()).orElseThrow());
    System.setErr(System.out);
    leave(u);
  }

  private static void attempt(DoubleSupplier call) {
    try {
      show(call.getAsDouble());
    } catch (RuntimeException e) {
      e.printStackTrace(System.out);
    }
  }

  private static void show(double value) {
    System.out.println(Long.toHexString(Double.doubleToRawLongBits(value)));
  }
}
