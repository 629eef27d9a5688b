package dev.bytegrad.core.hooks;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.heap.ObjectLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** The target of a method reference that has no twin. It may get a rule at any time. */
public record RuledReference(Class<?> owner, String method) {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  /**
   * A handle that applies the rule if there is one. It takes the JVM's own reference first, as
   * {@code otherwise} does.
   */
  MethodHandle orElse(MethodHandle otherwise) throws ReflectiveOperationException {
    Lookup lookup = MethodHandles.lookup();
    MethodType type = otherwise.type();
    MethodHandle ruled =
        lookup
            .bind(this, "call", MethodType.methodType(Object.class, Object.class, Object[].class))
            .asCollector(Object[].class, type.parameterCount() - 1)
            .asType(type);
    return MethodHandles.guardWithTest(
        lookup.bind(this, "hasRule", MethodType.methodType(boolean.class)), ruled, otherwise);
  }

  boolean hasRule() {
    return Gate.agent().isRuledAtCalls(method);
  }

  /** A bound reference keeps its receiver in its only field. */
  @Nullable Object call(Object reference, @Nullable Object[] arguments) throws Throwable {
    List<@Nullable Object> operands = new ArrayList<>(Arrays.asList(arguments));
    for (long offset : ObjectLayout.of(reference.getClass()).references()) {
      operands.add(0, UNSAFE.getReference(reference, offset));
    }
    return Gate.agent().ruledCall(owner, method).invokeWithArguments(operands);
  }
}
