package dev.bytegrad.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every case through every check. {@code -Dcases=REGEX} picks cases by "Suite/name". */
class ConformanceIT {
  private static final String FILTER = System.getProperty("cases", ".");

  private static final Duration LIMIT = Duration.ofMinutes(2);

  @TestFactory
  List<DynamicTest> conforms(@TempDir Path folder) throws Exception {
    Map<String, Answer> answers = Oracle.ask(Catalog.ORDINARY, FILTER, folder);
    List<DynamicTest> tests = new ArrayList<>();
    for (var entry : Catalog.ORDINARY.matching(FILTER).entrySet()) {
      CaseTrial trial = new CaseTrial(entry.getValue(), answers.get(entry.getKey()));
      for (Check check : Check.values()) {
        String name = entry.getKey() + " [" + check + "]";
        if (check.appliesTo(trial)) {
          tests.add(dynamicTest(name, () -> run(name, check, trial)));
        }
      }
    }
    assertThat(tests).as("tests of the cases that match " + FILTER).isNotEmpty();
    return tests;
  }

  // Maven's summary leaves out a dynamic test's name, so the failure carries it.
  private static void run(String name, Check check, CaseTrial trial) {
    try {
      assertTimeoutPreemptively(LIMIT, () -> runOrExpectRefusal(check, trial));
    } catch (RuntimeException | AssertionError | LinkageError e) {
      throw new AssertionError(name + ": " + e, e);
    }
  }

  private static void runOrExpectRefusal(Check check, CaseTrial trial) {
    if (trial.expectsRefusal() && check.records()) {
      trial.expectRefusal(() -> check.run(trial));
    } else {
      check.run(trial);
    }
  }
}
