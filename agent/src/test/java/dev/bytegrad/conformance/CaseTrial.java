package dev.bytegrad.conformance;

import static dev.bytegrad.conformance.Answer.scale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.DifferentiationException;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A case beside its right answer: what a {@link Check} calls and compares with. */
record CaseTrial(Case subject, Answer answer) {
  private static final double CLOSED_FORM_TOLERANCE = 1e-11;

  int inputs() {
    return subject.x().length;
  }

  boolean hasHessian() {
    return answer.hessian() != null;
  }

  /** Hands a fresh function and its point to the product, which must leave no trace on either. */
  <T> T call(BiFunction<ToDoubleFunction<double[]>, double[], T> product) {
    ToDoubleFunction<double[]> f = subject.subject().get();
    double[] x = subject.x().clone();
    T result = product.apply(f, x);
    assertThat(x).as("the caller's x").isEqualTo(subject.x());
    if (f instanceof Case.Stateful stateful) {
      assertThat(stateful.state()).as("the state left behind").isEqualTo(answer.state());
    }
    return result;
  }

  boolean expectsRefusal() {
    return subject.refusal() != null;
  }

  void expectRefusal(ThrowingCallable recording) {
    assertThatThrownBy(recording, "%s is refused", subject.name())
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining(subject.refusal())
        .hasMessageFindingMatch("\\w+\\.(java|kt|scala):\\d+");
  }

  void expectValue(double value) {
    // Threads may add in any order, so two plain runs can differ in their last bits.
    if (subject.name().toLowerCase(Locale.ROOT).contains("parallel")) {
      expectClose("value", value, answer.value(), 0);
    } else {
      assertThat(Double.toHexString(value))
          .as("value")
          .isEqualTo(Double.toHexString(answer.value()));
    }
  }

  void expectGradient(double[] gradient) {
    assertThat(gradient).hasSize(inputs());
    for (int i = 0; i < inputs(); i++) {
      double slack = Answer.GRADIENT_TOLERANCE * answer.magnitude() / scale(subject.x()[i]);
      expectClose("gradient[" + i + "]", gradient[i], answer.gradient()[i], slack);
    }
  }

  void expectHessian(double[][] hessian) {
    assertThat(hessian).hasDimensions(inputs(), inputs());
    double[] x = subject.x();
    for (int i = 0; i < inputs(); i++) {
      for (int j = 0; j < inputs(); j++) {
        double slack = Answer.HESSIAN_TOLERANCE * answer.magnitude() / scale(x[i]) / scale(x[j]);
        expectClose("hessian[" + i + "][" + j + "]", hessian[i][j], answer.hessian()[i][j], slack);
      }
    }
  }

  private static void expectClose(String what, double got, double want, double slack) {
    double tolerance = Math.max(slack, CLOSED_FORM_TOLERANCE * Math.abs(want));
    boolean close = got == want || (Double.isFinite(want) && Math.abs(got - want) <= tolerance);
    if (!close) {
      throw new AssertionError(what + " is " + got + ", should be " + want);
    }
  }
}
