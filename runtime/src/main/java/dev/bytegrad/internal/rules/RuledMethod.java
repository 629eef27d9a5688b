package dev.bytegrad.internal.rules;

import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.core.recorder.ThreadRecordings;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A method with its rules. Its <em>operands</em> are the receiver, if there is one, and the
 * arguments.
 *
 * @param name {@code <init>} for a constructor
 * @param type the types of the operands and the result
 * @param site the method's first line
 * @param rules each may pass the call on to the next
 */
public record RuledMethod(
    Class<?> owner,
    String name,
    MethodType type,
    boolean isStatic,
    int site,
    List<RuleBody> rules,
    OriginalCode code) {
  /** The forms of the method that have no rule. Each takes the operands in one array. */
  public interface OriginalCode {
    /** The code that takes handles. */
    MethodHandle recording();

    /** The code as it was written. */
    MethodHandle plain();

    /** Whether that is native, or can take no handles for another reason. */
    boolean isOpaque();
  }

  /** A handle that applies the rules, with {@code Object} for every reference in its type. */
  public MethodHandle dispatcher() {
    return dispatcher(operands -> this, type);
  }

  /** The same for a method that is chosen by the operands of each call. */
  public static MethodHandle dispatcher(
      Function<@Nullable Object[], RuledMethod> choice, MethodType type) {
    try {
      MethodType own = MethodType.methodType(Object.class, Function.class, Object[].class);
      return MethodHandles.lookup()
          .findStatic(RuledMethod.class, "dispatch", own)
          .bindTo(choice)
          .asCollector(Object[].class, type.parameterCount())
          .asType(type.erase());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the runtime lacks its own method dispatch", e);
    }
  }

  static @Nullable Object dispatch(
      Function<@Nullable Object[], RuledMethod> choice, @Nullable Object[] operands)
      throws Throwable {
    return choice.apply(operands).proceed(0, operands);
  }

  @Nullable Object proceed(int first, @Nullable Object[] operands) throws Throwable {
    for (int i = first; i < rules.size(); i++) {
      if (rules.get(i).runsWhilePaused() || !Pauses.isPaused()) {
        return apply(rules.get(i), new Call(this, i + 1, operands));
      }
    }
    return (Object) code.recording().invokeExact(operands);
  }

  private @Nullable Object apply(RuleBody rule, Call call) throws Throwable {
    ThreadRecordings thread = ThreadRecordings.current();
    int outer = thread.ruleSite;
    thread.ruleSite = site;
    try {
      return rule.apply(call);
    } finally {
      thread.ruleSite = outer;
    }
  }

  @Override
  public String toString() {
    return owner.getName() + "#" + name;
  }
}
