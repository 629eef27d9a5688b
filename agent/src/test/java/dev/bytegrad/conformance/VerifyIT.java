package dev.bytegrad.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Verified;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** {@code verify} gives the function's own derivatives in every case whose path misleads. */
class VerifyIT {
  private static final String FILTER = System.getProperty("cases", ".");

  @TempDir static Path folder;
  private static Map<String, Answer> answers;

  @BeforeAll
  static void askTheOracle() throws Exception {
    answers = Oracle.ask(Catalog.MISLEADING, FILTER, folder);
  }

  @TestFactory
  Stream<DynamicTest> withTheShippedRules() {
    return Catalog.MISLEADING.matching(FILTER).entrySet().stream()
        .map(
            entry ->
                dynamicTest(
                    entry.getKey(), () -> hold(entry.getValue(), answers.get(entry.getKey()))));
  }

  /** That is how it meets a library that it has never seen. */
  @Test
  void withoutAnyRule() throws IOException {
    Jvm.withAgent("builtin=false")
        .options("-XX:TieredStopAtLevel=1")
        .run(VerifyIT.class, FILTER, folder.toString())
        .succeeded();
  }

  @TestFactory
  Stream<DynamicTest> withinSamplingError() {
    return Catalog.SAMPLED.matching(FILTER).entrySet().stream()
        .map(entry -> dynamicTest(entry.getKey(), () -> holdSample(entry.getValue())));
  }

  public static void main(String[] args) throws Exception {
    Map<String, Answer> known = Oracle.read(Path.of(args[1]));
    Catalog.MISLEADING.matching(args[0]).forEach((label, c) -> hold(c, known.get(label)));
  }

  private static void hold(Case c, Answer answer) {
    Verified verified = Derivatives.verify(c.subject().get(), c.x());
    Tolerances tolerances = new Tolerances(c.x(), answer);
    assertThat(verified.value()).as(c.name()).isEqualTo(answer.value());
    boolean right =
        tolerances.admitsGradient(verified.gradient())
            && (answer.hessian() == null || tolerances.admitsHessian(verified.hessian()));
    assertThat(right).as("%s: %s", c.name(), verified).isTrue();
  }

  private static void holdSample(Case c) {
    Verified verified = Derivatives.verify(c.subject().get(), c.x());
    boolean right =
        Tolerances.admitsSample(verified.gradient(), c.gradient())
            && (c.hessian() == null
                || Tolerances.admitsSample(verified.hessian()[0], c.hessian()[0]));
    assertThat(right).as("%s: %s", c.name(), verified).isTrue();
  }
}
