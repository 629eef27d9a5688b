package dev.bytegrad.core.watch;

import org.jspecify.annotations.Nullable;

/** One call of a watched method. It ends with {@link #returned} or {@link #threw}. */
public interface AdvisedCall {
  /** Whether to call {@link #begin}. Boxing the arguments of every call would be slow. */
  boolean needsArguments();

  /** Returns the arguments that the method is to run on. */
  @Nullable Object[] begin(Class<?> owner, @Nullable Object receiver, @Nullable Object[] arguments);

  /** Returns what the caller is to get. */
  double returned(double result);

  /** Ends a call whose exception is on its way to the caller. */
  void threw();
}
