package dev.bytegrad.internal.sweep.memory;

/** What a refusal for want of memory calls a sweep, and what it offers in its place. */
public enum SweepKind {
  GRADIENT("A gradient", "Use Derivatives.gradient with Derivatives.iterate for long loops"),
  DIRECTIONAL("A directional derivative", "Record a shorter computation"),
  JACOBIAN("The Jacobian", "Use jacobianTimes(p) or transposeTimes(w)"),
  SPARSE_JACOBIAN("The sparse Jacobian", "Use jacobianTimes(p) or transposeTimes(w)"),
  HESSIAN("The Hessian", "Add up the Hessians of parts of the function"),
  FORWARD_HESSIAN(
      "Forward mode, which keeps a Hessian for every value that is still to be used,",
      "Use Mode.REVERSE or sparseHessian()"),
  SPARSE_HESSIAN("The sparse Hessian", "Use hessianTimes(v)"),
  HESSIAN_PRODUCT("A Hessian-vector product", "Add up the products of parts of the function"),
  TAYLOR(
      "The Taylor sweep, which keeps a series for every value that is still to be used,",
      "Ask for a lower order"),
  ENCLOSURE("The enclosure", "Enclose parts of the function and add their bounds"),
  REPLAY("The replay", "Let go of recordings that are no longer needed"),
  WEIGHTED_SUM("The weighted sum", "Record a function that returns that sum"),
  WARNINGS("The search for warnings", "Record a shorter computation"),
  TEXT("The text of the recording", "Record a smaller case or a part of the function"),
  COPY("A copy of the result", "Let go of earlier copies");

  final String subject;
  final String advice;

  SweepKind(String subject, String advice) {
    this.subject = subject;
    this.advice = advice;
  }
}
