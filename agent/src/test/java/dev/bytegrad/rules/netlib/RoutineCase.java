package dev.bytegrad.rules.netlib;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.rules.Expectation;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.netlib.util.intW;

/**
 * A call as a function of every double that it is given, padding included. Its value is a weighted
 * sum of every double that the call leaves.
 */
final class RoutineCase {
  private final String name;
  private final List<Object> arguments;

  /** An {@code int[]} gets an offset of 1, and an {@code intW} is made for each call. */
  RoutineCase(String name, Object... arguments) {
    this.name = name;
    this.arguments = List.of(arguments);
  }

  /** Checks two orders, and the tape with each argument active alone. */
  void check(Object library) {
    described(
        () -> {
          Extrapolated.check(loss(library, -1), point(-1));
          for (int k = 0; k < arguments.size(); k++) {
            if (point(k).length > 0) {
              checkTape(library, k);
            }
          }
        });
  }

  /** Checks a replay of a recording that was made nearby. */
  void checkReplay(Object library) {
    ToDoubleFunction<double[]> f = loss(library, -1);
    double[] x = point(-1);
    double[] start = new double[x.length];
    Arrays.setAll(start, i -> x[i] + 0.001 * (1 + i % 7));
    described(
        () ->
            Expectation.of(f, start)
                .tolerance(1e-8)
                .replaysFrom(x, Extrapolated.gradient(f, start)));
  }

  /** Checks the tape along one direction, as suits large operands. */
  void checkAlongALine(Object library) {
    ToDoubleFunction<double[]> f = loss(library, -1);
    double[] x = point(-1);
    ToDoubleFunction<double[]> line =
        t -> {
          double[] moved = new double[x.length];
          Arrays.setAll(moved, i -> x[i] + t[0] * (i * i % 13 - 5) / 64);
          return f.applyAsDouble(moved);
        };
    double[] slope = Extrapolated.gradient(line, new double[1]);
    described(() -> Expectation.of(line, 0).tolerance(1e-7).hasTapeGradient(slope));
  }

  private void checkTape(Object library, int active) {
    ToDoubleFunction<double[]> f = loss(library, active);
    double[] x = point(active);
    assertThat(Derivatives.gradient(p -> f.applyAsDouble(p) + 0 * p[0], x))
        .as("by argument %d alone", active)
        .containsExactly(Extrapolated.gradient(f, x), Offset.offset(1e-6));
  }

  private void described(Runnable check) {
    try {
      check.run();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(name + arguments + ": " + e, e);
    }
  }

  /** The doubles of one argument, or of all for -1. Work arrays are too long to count. */
  private double[] point(int active) {
    return IntStream.range(0, arguments.size())
        .filter(k -> active < 0 || k == active)
        .mapToObj(k -> doublesOf(arguments.get(k)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] doublesOf(Object argument) {
    if (argument instanceof Cells cells) {
      boolean isLong = cells.isScratch() && cells.values().length > 100;
      return isLong ? Arrays.copyOf(cells.values(), 4) : cells.values();
    }
    return argument instanceof Double factor ? new double[] {factor} : new double[0];
  }

  private ToDoubleFunction<double[]> loss(Object library, int active) {
    int count = expand(point(active), active, new ArrayList<>()).length;
    Method method =
        Stream.of((library instanceof BLAS ? BLAS.class : LAPACK.class).getMethods())
            .filter(each -> each.getName().equals(name) && each.getParameterCount() == count)
            .findAny()
            .orElseThrow();
    return x -> {
      List<double[]> seen = new ArrayList<>();
      Object result = invoke(method, library, expand(x, active, seen));
      double sum = result instanceof Number number ? number.doubleValue() : 0;
      int place = 0;
      for (double[] array : seen) {
        for (double element : array) {
          sum += element * (place++ % 7 - 2.5);
        }
      }
      return sum;
    };
  }

  private Object[] expand(double[] x, int active, List<double[]> seen) {
    List<Object> expanded = new ArrayList<>();
    int used = 0;
    for (int k = 0; k < arguments.size(); k++) {
      Object argument = arguments.get(k);
      int length = active < 0 || k == active ? doublesOf(argument).length : 0;
      if (argument instanceof Cells cells) {
        double[] array = cells.values().clone();
        System.arraycopy(x, used, array, 0, length);
        expanded.add(array);
        expanded.addAll(cells.following());
        seen.add(cells.isScratch() ? Arrays.copyOf(array, 2) : array);
      } else if (argument instanceof int[] integers) {
        expanded.add(IntStream.concat(IntStream.of(0), IntStream.of(integers)).toArray());
        expanded.add(1);
      } else {
        expanded.add(
            argument instanceof intW ? new intW(0) : length > 0 ? (Object) x[used] : argument);
      }
      used += length;
    }
    return expanded.toArray();
  }

  private static Object invoke(Method method, Object library, Object[] arguments) {
    try {
      return method.invoke(library, arguments);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e.getCause());
    }
  }
}
