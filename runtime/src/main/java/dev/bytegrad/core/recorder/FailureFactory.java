package dev.bytegrad.core.recorder;

import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.function.Function;

/** Makes the API's exception for a refusal, whose class the boot loader cannot see. */
final class FailureFactory {
  /** Weak, since a thread's spare recorder must not keep the API's class loader alive. */
  private final WeakReference<Function<String, ? extends RuntimeException>> constructor;

  FailureFactory(Function<String, ? extends RuntimeException> constructor) {
    this.constructor = new WeakReference<>(constructor);
  }

  RuntimeException of(String message) {
    return Objects.requireNonNull(constructor.get()).apply(message);
  }
}
