package example;

import dev.bytegrad.Derivatives;
import java.util.Arrays;

/** Differentiates a function that makes a lambda, which the agent must link on the running JDK. */
final class LambdaInside {
  private LambdaInside() {}

  public static void main(String[] args) {
    double[] gradient = Derivatives.gradient(x -> Arrays.stream(x).map(v -> v * v).sum(), 1, 3);
    if (!Arrays.equals(gradient, new double[] {2, 6})) {
      throw new AssertionError(Arrays.toString(gradient));
    }
  }
}
