package dev.bytegrad;

import dev.bytegrad.internal.verify.HessianConclusion;
import dev.bytegrad.internal.verify.Verification;
import dev.bytegrad.internal.verify.VerificationText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function's own derivatives at a point, with a verdict on the recorded ones. It is safe to share
 * between threads.
 *
 * <p>The Hessian is verified when it, its verdict or its error is first asked for. That calls the
 * function again, so the function must still be what it was.
 */
public final class Verified {
  private final Verification verification;
  private volatile @Nullable HessianConclusion hessian;

  Verified(Verification verification) {
    this.verification = verification;
  }

  /** The function's value, bit for bit that of a plain call. */
  public double value() {
    return verification.gradient().claim().value();
  }

  /** The gradient. Each entry that was right is the recorded one, bit for bit. */
  public double[] gradient() {
    return verification.gradient().gradient().clone();
  }

  /** The verdict on the gradient. */
  public Verdict verdict() {
    return Verdict.of(verification.gradient().diagnosis());
  }

  /**
   * The likely absolute error of the gradient's least certain entry: an estimate, and no bound. If
   * the gradient is confirmed, it says how closely. If there is none, it is infinite.
   */
  public double error() {
    return verification.gradient().error();
  }

  /**
   * The dense Hessian, which is exactly symmetric.
   *
   * @throws DifferentiationException if it cannot fit in the heap
   */
  public double[][] hessian() {
    return verifiedHessian().copy();
  }

  /** The verdict on the Hessian, which may be wrong where the gradient is right. */
  public Verdict hessianVerdict() {
    return Verdict.of(verifiedHessian().diagnosis());
  }

  /** As {@link #error}, for the Hessian. */
  public double hessianError() {
    return verifiedHessian().error();
  }

  /**
   * The warnings of the recording at the point itself. They tell where in the code it went wrong.
   */
  public List<Warning> warnings() {
    return PublicWarnings.of(verification.warnings());
  }

  /**
   * What was found, for which inputs and at which lines. It covers the Hessian once that is known.
   */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(VerificationText.lines(verdict().name(), verification));
    HessianConclusion known = hessian;
    if (known != null) {
      lines.addAll(VerificationText.lines(hessianVerdict().name(), known));
    }
    warnings().forEach(warning -> lines.add(VerificationText.warning(warning)));
    return String.join("\n", lines);
  }

  private synchronized HessianConclusion verifiedHessian() {
    HessianConclusion known = hessian;
    if (known == null) {
      known = verification.hessian();
      hessian = known;
    }
    return known;
  }
}
