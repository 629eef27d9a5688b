package dev.bytegrad.internal.refusal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the API's exceptions for the packages below it, which may not import it. The API supplies
 * the factory before any of its calls gets here.
 */
public final class Refusals {
  /** The constructors of the API's exceptions. */
  public interface Factory {
    RuntimeException refusal(String message);

    RuntimeException refusal(String message, Throwable cause);

    RuntimeException branchChanged(String message);

    /** Whether an exception is one of these. */
    boolean made(RuntimeException exception);
  }

  private static volatile @Nullable Factory factory;

  private Refusals() {}

  public static void install(Factory exceptions) {
    factory = exceptions;
  }

  /** A {@code DifferentiationException}. */
  public static RuntimeException of(String message) {
    return factory().refusal(message);
  }

  /** A {@code DifferentiationException} with a cause. */
  public static RuntimeException of(String message, Throwable cause) {
    return factory().refusal(message, cause);
  }

  /** A {@code BranchChangedException}. */
  public static RuntimeException branchChanged(String message) {
    return factory().branchChanged(message);
  }

  /** Whether an exception is a {@code DifferentiationException}. */
  public static boolean isRefusal(RuntimeException exception) {
    return factory().made(exception);
  }

  private static Factory factory() {
    return Objects.requireNonNull(factory, "the class Derivatives has not been initialised");
  }
}
