package dev.bytegrad.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every method of each library is compiled, and the JVM verifies the result. */
class LibrariesIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "commons-math3-[\\d.]+jar, 1000",
    "hipparchus-.*, 1000",
    "ejml-.*, 1000",
    "guava-.*, 100",
    "kotlin-stdlib-.*, 100",
    "scala-library-.*, 100",
    "jts-core-.*, 500",
    "groovy-.*, 100"
  })
  void everyClassIsRewrittenAndVerified(String jars, int fewestTwins) throws IOException {
    verify(Jvm.withAgent(), fewestTwins, jars);
  }

  @Test
  void soIsTheJdk() throws IOException {
    Jvm verifying =
        Jvm.withAgent().options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal");
    verify(verifying, 1000, "java.base", "java.desktop", "java.sql");
  }

  private void verify(Jvm jvm, int fewestTwins, String... jars) throws IOException {
    Jvm.Result result =
        jvm.options(Forks.QUICK, Forks.agent(Forks.Other.class, folder))
            .timeout(Duration.ofMinutes(10))
            .run(LibraryVerifier.class, jars)
            .succeeded();
    List<String> lines = result.out().lines().toList();
    assertThat(result.err()).isEmpty();
    // The size of a method is the one reason to give up on it that is no fault of the rewriter.
    assertThat(lines.subList(0, lines.size() - 1))
        .allMatch(line -> line.startsWith("refused ") && line.contains("64 KB"));
    assertThat(Integer.parseInt(lines.get(lines.size() - 1).substring("twins ".length())))
        .isGreaterThan(fewestTwins);
  }
}
