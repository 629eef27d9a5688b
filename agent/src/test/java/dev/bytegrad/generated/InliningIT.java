package dev.bytegrad.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.testing.Jvm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

/** Inlining saves tape, and shows in no other way. */
class InliningIT {
  record Point(double x, double y) {
    Point minus(Point other) {
      return new Point(x - other.x, y - other.y);
    }

    double dot(Point other) {
      return x * other.x + y * other.y;
    }

    double length() {
      return Math.sqrt(dot(this));
    }

    static int lineOfLength() {
      return new Throwable().getStackTrace()[0].getLineNumber() - 4;
    }
  }

  static final class Distances {
    static double sum(double[] p) {
      Point[] points = {new Point(p[0], p[1]), new Point(p[2], p[3])};
      double sum = 0;
      for (int i = 0; i < 1000; i++) {
        Point r = points[0].minus(points[1]);
        sum += r.dot(r);
      }
      return sum;
    }

    static double length(double[] p) {
      return new Point(p[0], p[1]).length();
    }

    static double nullReceiver(double[] p) {
      Point[] points = new Point[1];
      return points[0].dot(new Point(p[0], p[1]));
    }

    static double nullArgument(double[] p) {
      return new Point(p[0], p[1]).minus(null).length();
    }
  }

  @Test
  void aShortLivedObjectLeavesNothingOnTheTape() {
    assertThat(Derivatives.gradient(Distances::sum, 5, 4, 2, 3))
        .containsExactly(6000, 2000, -6000, -2000);
    // One link of 16 bytes for each coordinate, and no statement of its own for a term.
    assertThat(Engine.lastTapeBytes()).isLessThan(1001 * 4 * 16 + 200);
  }

  @Test
  void aWarningNamesTheCalleesLine() {
    assertThat(Derivatives.record(Distances::length, 0, 0).warnings())
        .singleElement()
        .satisfies(
            w -> assertThat(w.location()).isEqualTo("InliningIT.java:" + Point.lineOfLength()));
  }

  @Test
  void aNullFailsAsInAPlainCall() {
    for (ToDoubleFunction<double[]> f :
        List.<ToDoubleFunction<double[]>>of(Distances::nullReceiver, Distances::nullArgument)) {
      Throwable plain = catchThrowable(() -> f.applyAsDouble(new double[] {1, 2}));
      Throwable recorded = catchThrowable(() -> Derivatives.gradient(f, 1, 2));
      assertThat(recorded).isInstanceOf(NullPointerException.class).hasMessage(plain.getMessage());
      assertThat(recorded.getStackTrace()[0].toString())
          .isEqualTo(plain.getStackTrace()[0].toString());
    }
  }

  private static final List<String> EVENTS = new ArrayList<>();

  record Announced(double value) {
    static {
      EVENTS.add("initialised");
    }
  }

  static class Square {
    final double side;

    Square(double side) {
      this.side = side;
    }

    double area() {
      return side * side;
    }
  }

  static final class Half extends Square {
    Half(double side) {
      super(side);
    }

    @Override
    double area() {
      return super.area() / 2;
    }
  }

  static final class Callers {
    static double announced(double x) {
      return x * new Announced(x).value();
    }

    static double areas(double x) {
      Square[] shapes = {new Square(x), new Half(x)};
      return shapes[0].area() + shapes[1].area() + new Square(2 * x).area();
    }
  }

  @Test
  void aClassIsStillInitialised() {
    assertThat(Derivatives.derivative(Callers::announced, 3)).isEqualTo(6);
    assertThat(EVENTS).containsExactly("initialised");
  }

  @Test
  void anOverrideIsStillCalled() {
    assertThat(Derivatives.derivative(Callers::areas, 3)).isEqualTo(33);
  }

  static final class Mocked {
    static double scaled(Point point, double[] p) {
      return p[0] * point.dot(point);
    }

    public static void main(String[] args) {
      Point real = new Point(3, 4);
      System.out.println(Arrays.toString(Derivatives.gradient(p -> scaled(real, p), 1)));
      Point mock = Mockito.mock(Point.class);
      Mockito.when(mock.dot(mock)).thenReturn(7.0);
      System.out.println(Arrays.toString(Derivatives.gradient(p -> scaled(mock, p), 1)));
    }
  }

  @Test
  void aCalleeThatIsChangedLaterIsCalledAgain() {
    assertThat(Jvm.withAgent().run(Mocked.class).succeeded().out().lines())
        .containsExactly("[25.0]", "[7.0]");
  }
}
