package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The doubles among a call's arguments, in one row. An array that is passed twice counts once. */
final class ArgumentInputs {
  /**
   * The inputs that one parameter gives, from {@code first} on.
   *
   * @param array null for a double
   */
  record Part(int parameter, int first, double @Nullable [] array) {}

  final List<Part> parts = new ArrayList<>();

  private final DoubleMethod method;
  private final @Nullable Object[] arguments;
  private int count;

  ArgumentInputs(DoubleMethod method, @Nullable Object[] arguments) {
    this.method = method;
    this.arguments = arguments;
    List<String> types = method.parameterTypes();
    for (int i = 0; i < arguments.length; i++) {
      if (types.get(i).equals("D")) {
        parts.add(new Part(i, count++, null));
      } else if (types.get(i).equals("[D") && arguments[i] instanceof double[] a && isNew(a)) {
        parts.add(new Part(i, count, a));
        count = Math.addExact(count, a.length);
      }
    }
  }

  /** The inputs as they are now. */
  double[] values() {
    double[] x = new double[count];
    for (Part part : parts) {
      if (part.array != null) {
        System.arraycopy(part.array, 0, x, part.first, part.array.length);
      } else if (arguments[part.parameter] instanceof Double box) {
        x[part.first] = box;
      }
    }
    return x;
  }

  List<double[]> arrays() {
    List<double[]> arrays = new ArrayList<>();
    for (Part part : parts) {
      if (part.array != null) {
        arrays.add(part.array);
      }
    }
    return arrays;
  }

  /** Each name is spelled only when it is written: an array may have millions. */
  List<String> names() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        int p = parts.size() - 1;
        while (parts.get(p).first > index) {
          p--;
        }
        Part part = parts.get(p);
        String name = method.parameters().get(part.parameter);
        return part.array == null ? name : name + "[" + (index - part.first) + "]";
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isNew(double[] array) {
    for (Part part : parts) {
      if (part.array == array) {
        return false;
      }
    }
    return array.length > 0;
  }
}
