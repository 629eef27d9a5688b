package dev.bytegrad.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Jvm;
import example.Pricer;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --fast                                       | Unknown option: '--fast'
      --sections speed                             | Choose from gradient, startup
      --workloads option,heat                      | 'heat' is no workload. Choose from option
      --contenders jax                             | Choose from plain, idle, gradient
      --forks 0                                    | 1 or more
      --markdown no/such/folder/page.md            | Cannot write
      --sections memory --chart chart.svg          | add it to --sections
      --markdown page.md --chart page.md           | would overwrite
      -cp CLASSES                                  | needs a method and a point
      -cp CLASSES example.Pricer 1                 | Write Class#method
      -cp CLASSES example.Pricer#price             | Give the point
      -cp CLASSES example.Pricer#price 1 two       | 'two' is not a finite number
      -cp CLASSES example.Pricer#price 1 NaN       | 'NaN' is not a finite number
      -cp CLASSES example.Pricer#price 1 -2 3      | 3 number(s), which does not fit price(double, double)
      -cp CLASSES example.Pricer#prize 1           | It has broken(double), kink(double), price(
      -cp CLASSES Pricer#price 1 2                 | There is no class Pricer
      -cp CLASSES example.Pricer$Bond#price 1      | Write a static method
      -cp nowhere.jar example.Pricer#price 1 2     | 'nowhere.jar' does not exist
      --workloads option example.Pricer#price 1 2  | not both
      --contenders stan -cp CLASSES example.Pricer#kink 1  | no contender for your own method
      --sections scaling -cp CLASSES example.Pricer#kink 1 | no section for your own method
      """)
  void wrongUsageSaysWhatWouldFit(String command, String message) {
    assertThat(run(command)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains(message).doesNotContain("\tat ");
    assertThat(out.size()).isZero();
  }

  @Test
  void aMissingAgentSaysHowToBuildIt() {
    assertThat(run("--agent nowhere.jar --sections memory")).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("no agent at nowhere.jar", "mvn");
  }

  @Test
  void helpShowsBothForms() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString(UTF_8)).contains("Class#method", "--sections");
  }

  private int run(String command) {
    String classes = Jvm.locationOf(Pricer.class).toString();
    String[] args =
        Arrays.stream(command.split(" "))
            .map(word -> word.replace("CLASSES", classes))
            .toArray(String[]::new);
    return new Harness(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8))
        .run(args);
  }
}
