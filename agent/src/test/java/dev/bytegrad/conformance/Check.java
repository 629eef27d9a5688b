package dev.bytegrad.conformance;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Recording;

/** The ways of using the product. Every case goes through each, in this order. */
enum Check {
  /** First, so that classes load and call sites link while a recording is open. */
  GRAPH {
    @Override
    void run(CaseTrial trial) {
      Recording recording = trial.call(Derivatives::record);
      trial.expectValue(recording.value());
      trial.expectGradient(recording.gradient());
    }
  },

  FIRST_ORDER_TAPE {
    @Override
    void run(CaseTrial trial) {
      for (int round = 0; round < ROUNDS; round++) {
        trial.expectGradient(trial.call((f, x) -> Derivatives.gradient(f, x)));
      }
      double[] gradient = new double[trial.inputs()];
      trial.expectValue(trial.call((f, x) -> Derivatives.valueAndGradient(f, x, gradient)));
      trial.expectGradient(gradient);
    }
  },

  HESSIAN {
    @Override
    boolean appliesTo(CaseTrial trial) {
      return trial.hasHessian();
    }

    @Override
    void run(CaseTrial trial) {
      trial.expectHessian(trial.call((f, x) -> Derivatives.hessian(f, x)));
    }
  },

  JACOBIAN {
    @Override
    void run(CaseTrial trial) {
      double[][] jacobian =
          trial.call((f, x) -> Derivatives.jacobian(y -> new double[] {f.applyAsDouble(y)}, x));
      trial.expectGradient(jacobian[0]);
    }
  },

  /** Last, to show that the recordings have left the code as it was. */
  PLAIN_CALL {
    @Override
    boolean records() {
      return false;
    }

    @Override
    void run(CaseTrial trial) {
      trial.expectValue(trial.call((f, x) -> f.applyAsDouble(x.clone())));
    }
  };

  /** Gradients per case. The Maven profile {@code jit} raises it, to reach compiled code. */
  private static final int ROUNDS = Integer.getInteger("rounds", 3);

  abstract void run(CaseTrial trial);

  boolean appliesTo(CaseTrial trial) {
    return true;
  }

  /** Whether a case that expects a refusal must get one here. */
  boolean records() {
    return true;
  }
}
