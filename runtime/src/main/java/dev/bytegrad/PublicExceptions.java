package dev.bytegrad;

import dev.bytegrad.internal.refusal.Refusals;

/** Lets the internal packages throw this package's exceptions. */
final class PublicExceptions implements Refusals.Factory {
  @Override
  public RuntimeException refusal(String message) {
    return new DifferentiationException(message);
  }

  @Override
  public RuntimeException refusal(String message, Throwable cause) {
    return new DifferentiationException(message, cause);
  }

  @Override
  public RuntimeException branchChanged(String message) {
    return new BranchChangedException(message);
  }

  @Override
  public boolean made(RuntimeException exception) {
    return exception instanceof DifferentiationException;
  }
}
