package dev.bytegrad;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.arguments.ArgumentChecks;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.engine.WarningOutlet;
import dev.bytegrad.internal.inputs.ObjectInputs;
import dev.bytegrad.internal.sweep.GraphSweeps;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of a result with respect to the doubles in an object graph. Each is named by a
 * path such as {@code spot}, {@code curve.rates[3]}, {@code legs[0].notional} or {@code fx[EUR]}.
 * Immutable and safe to share between threads.
 */
public final class Sensitivities {
  private static final int MOST_SHOWN = 20;

  private final List<String> paths;
  private final List<Warning> warnings;

  /** The derivatives, and then the value. */
  private final double[] numbers;

  private Sensitivities(
      List<String> paths, double value, double[] gradient, List<Warning> warnings) {
    this.paths = paths;
    this.warnings = warnings;
    numbers = new double[gradient.length + 1];
    System.arraycopy(gradient, 0, numbers, 0, gradient.length);
    numbers[gradient.length] = value;
    GraphSweeps.logHandles(numbers);
  }

  @SuppressWarnings("unchecked") // A copy has the class of its original.
  static <T> Sensitivities of(T original, ToDoubleFunction<? super T> f) {
    Engine.require();
    ObjectInputs inputs = new ObjectInputs(List.of(""), new Object[] {original});
    ToDoubleFunction<double[]> flat =
        x -> {
          T copy = (T) Objects.requireNonNull(inputs.fill(x)[0]);
          Engine.admit(f, Engine.SCALAR, copy);
          return f.applyAsDouble(copy);
        };
    double[] x = inputs.values();
    if (Engine.isNested(f, x)) {
      Recording recording = new Recording(Engine.record(flat, x));
      List<Warning> warnings = named(recording.notes(1), inputs);
      return new Sensitivities(inputs.names(), recording.value(), recording.gradient(), warnings);
    }
    List<RecordedWarning> notes = new ArrayList<>();
    double[] gradient = new double[x.length];
    double value = Engine.valueAndGradient(flat, x, gradient, notes::addAll);
    return new Sensitivities(inputs.names(), value, gradient, named(notes, inputs));
  }

  private static List<Warning> named(List<RecordedWarning> notes, ObjectInputs inputs) {
    IntFunction<String> names = input -> inputs.names().get(input);
    WarningOutlet.refuseIfAsked(notes, names);
    return PublicWarnings.of(notes, names);
  }

  /** The function's value. */
  public double value() {
    return numbers[paths.size()];
  }

  /**
   * The derivative with respect to one double.
   *
   * @param path the double's shortest path from the inputs
   * @return the derivative
   * @throws IllegalArgumentException if no double has that path
   */
  public double get(String path) {
    ArgumentChecks.requirePresent(path, "The path");
    int index = paths.indexOf(path);
    if (index < 0) {
      throw new IllegalArgumentException("No input has the path \"" + path + "\". " + near(path));
    }
    return numbers[index];
  }

  /** All derivatives by path, those with the fewest steps first. The map cannot be changed. */
  public Map<String, Double> asMap() {
    return Collections.unmodifiableMap(new ByPath());
  }

  /** Why the derivatives of the recorded path might not be those of the function. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The value, and the first derivatives by path. */
  @Override
  public String toString() {
    return IntStream.range(0, Math.min(MOST_SHOWN, paths.size()))
        .mapToObj(i -> paths.get(i) + "=" + numbers[i])
        .collect(Collectors.joining(", ", "value " + value() + ", derivatives {", more() + "}"));
  }

  private String more() {
    return paths.size() > MOST_SHOWN ? ", ... (" + paths.size() + " in all)" : "";
  }

  /** Among the first paths, those that begin most like {@code path}. */
  private String near(String path) {
    if (paths.isEmpty()) {
      return "The inputs hold no double.";
    }
    char[] wanted = path.toCharArray();
    List<String> known = new ArrayList<>(paths.subList(0, Math.min(1000, paths.size())));
    known.sort(
        (a, b) ->
            Arrays.mismatch(b.toCharArray(), wanted) - Arrays.mismatch(a.toCharArray(), wanted));
    return "Each double goes by its shortest path: "
        + String.join(", ", known.subList(0, Math.min(MOST_SHOWN, known.size())))
        + more()
        + ".";
  }

  /** Spells a path out only when it is asked for: those along a long chain would fill the heap. */
  private final class ByPath extends AbstractMap<String, Double> {
    @Override
    public boolean containsKey(@Nullable Object path) {
      return paths.contains(path);
    }

    @Override
    public @Nullable Double get(@Nullable Object path) {
      int index = paths.indexOf(path);
      return index < 0 ? null : Engine.box(numbers[index]);
    }

    @Override
    public Set<Entry<String, Double>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public int size() {
          return paths.size();
        }

        @Override
        public Iterator<Entry<String, Double>> iterator() {
          return IntStream.range(0, size())
              .mapToObj(i -> Map.entry(paths.get(i), Engine.box(numbers[i])))
              .iterator();
        }
      };
    }
  }
}
