package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words of a command line, shared out among a method's parameters.
 *
 * @param operands for each parameter its one word, or the elements of its array
 */
record ArgumentBinding(EvalOverload method, List<List<EvalArgument>> operands) {
  /** Null if the words do not fit. A method's only array may be given without brackets. */
  static @Nullable ArgumentBinding of(EvalOverload method, List<EvalArgument> words) {
    List<Class<?>> types = method.types();
    boolean loose = method.arrays() == 1 && words.stream().noneMatch(EvalArgument::isArray);
    int spare = words.size() - types.size();
    if (loose ? spare < 0 : spare != 0) {
      return null;
    }
    List<List<EvalArgument>> operands = new ArrayList<>();
    int next = 0;
    for (Class<?> type : types) {
      boolean spread = loose && type == double[].class;
      List<EvalArgument> taken = words.subList(next, next + (spread ? spare + 1 : 1));
      next += taken.size();
      if (!taken.stream().allMatch(word -> word.fits(spread ? double.class : type))) {
        return null;
      }
      operands.add(type == double[].class && !spread ? taken.get(0).elements() : taken);
    }
    return new ArgumentBinding(method, operands);
  }

  /** The name of each input. */
  List<String> inputs() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      String name = method.declared().parameters().get(i);
      for (int j = 0; isActive(i) && j < operands.get(i).size(); j++) {
        names.add(type(i) == double.class ? name : name + "[" + j + "]");
      }
    }
    return names;
  }

  /** The value of each input. */
  double[] point() {
    List<EvalArgument> numbers = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      numbers.addAll(isActive(i) ? operands.get(i) : List.of());
    }
    return numbers.stream().mapToDouble(EvalArgument::number).toArray();
  }

  /** The method's arguments, with {@code x} for the inputs. */
  Object[] arguments(double[] x) {
    Object[] arguments = new Object[operands.size()];
    int next = 0;
    for (int i = 0; i < arguments.length; i++) {
      if (type(i) == double.class) {
        arguments[i] = x[next++];
      } else if (type(i) == double[].class) {
        int start = next;
        next += operands.get(i).size();
        arguments[i] = Arrays.copyOfRange(x, start, next);
      } else {
        arguments[i] = operands.get(i).get(0).passive(type(i));
      }
    }
    return arguments;
  }

  /** The one call that {@code eval} reports. */
  MeasuredCall measured(EvalTarget target, CallOutcome outcome) {
    String signature = method.declared().signature();
    return new MeasuredCall(target.toString(), signature, 1, inputs(), point(), outcome);
  }

  private Class<?> type(int parameter) {
    return method.types().get(parameter);
  }

  private boolean isActive(int parameter) {
    return type(parameter) == double.class || type(parameter) == double[].class;
  }
}
