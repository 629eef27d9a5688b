package dev.bytegrad.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Where the path misleads, {@code record} and {@code gradient} are right or come with a warning.
 */
class NeverSilentlyWrongIT {
  private static final String FILTER = System.getProperty("cases", ".");

  /** Warning of everything would be honest too, and of no use. */
  private static final double RIGHT_OUTRIGHT = 0.6;

  @TestFactory
  List<DynamicTest> isRightOrWarns(@TempDir Path folder) throws Exception {
    Map<String, Answer> answers = Oracle.ask(Catalog.MISLEADING, FILTER, folder);
    AtomicInteger right = new AtomicInteger();
    List<DynamicTest> tests = new ArrayList<>();
    Catalog.MISLEADING
        .matching(FILTER)
        .forEach(
            (label, c) -> tests.add(dynamicTest(label, () -> hold(c, answers.get(label), right))));
    if (FILTER.equals(".")) {
      double wanted = RIGHT_OUTRIGHT * answers.size();
      tests.add(
          dynamicTest(
              "most are right",
              () -> assertThat(right.doubleValue()).isGreaterThanOrEqualTo(wanted)));
    }
    return tests;
  }

  private static void hold(Case c, Answer answer, AtomicInteger rightSoFar) {
    Tolerances tolerances = new Tolerances(c.x(), answer);
    Recording recording = Derivatives.record(c.subject().get(), c.x());
    assertThat(recording.value()).as(c.name()).isEqualTo(answer.value());
    boolean right =
        tolerances.admitsGradient(recording.gradient())
            && tolerances.admitsGradient(Derivatives.gradient(c.subject().get(), c.x()))
            && (answer.hessian() == null || tolerances.admitsHessian(recording.hessian()));
    if (right) {
      rightSoFar.incrementAndGet();
    } else {
      assertThat(recording.warnings()).as("warnings of the wrong \"%s\"", c.name()).isNotEmpty();
    }
  }
}
