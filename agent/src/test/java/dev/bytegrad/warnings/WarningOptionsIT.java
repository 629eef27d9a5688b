package dev.bytegrad.warnings;

import static dev.bytegrad.warnings.BothTapes.line;
import static dev.bytegrad.warnings.BothTapes.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Warning;
import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.WarningKind;
import dev.bytegrad.testing.Jvm;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.function.StepFunction;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a warning says, and the options that drop it or make a refusal of it. */
class WarningOptionsIT {
  private static final UniformRealDistribution UNIFORM = new UniformRealDistribution(null, 0, 1);

  record Option(double spot, double rate) {}

  @Test
  void itNamesBothLinesTheInputsAndAWayOut() {
    ToDoubleFunction<double[]> f = x -> x[0] * UNIFORM.cumulativeProbability(x[1]);
    String line = line(-1);
    Warning warning = warnings(f, 2, 1).get(0);
    assertThat(warning.location()).isEqualTo(line);
    assertThat(warning.message())
        .containsPattern("It arose in UniformRealDistribution.java:\\d+\\. It touches x\\[1]\\.")
        .contains("Derivatives.verify", "@Rule");
  }

  @Test
  void aStepInALibraryNamesTheLineThatAsked() {
    StepFunction table = new StepFunction(new double[] {0, 1, 2}, new double[] {5, 6, 7});
    var recording = Derivatives.record(x -> x[0] * UNIFORM.density(x[1]), 2, 0.5);
    String line = line(-1);
    assertThat(recording.warnings())
        .singleElement()
        .matches(
            w -> w.location().equals(line) && w.message().contains("in UniformRealDistribution"));
    assertThat(BothTapes.onTape(x -> x[0] * table.value(x[1]), 2, 1.5))
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.STEPS_ONLY);
  }

  @Test
  void manyInputsAreCounted() {
    assertThat(
            warnings(x -> Arrays.stream(x).sum() == 0 ? 1 : x[0], new double[9]).get(0).message())
        .contains("It touches x[0], x[1], x[2], x[3], x[4] and 4 more.");
  }

  @Test
  void theFieldsOfAnObjectGoByTheirNames() {
    var risks =
        Derivatives.sensitivities(
            new Option(105, 0.05), option -> Math.exp(-option.rate) * (option.spot > 100 ? 1 : 0));
    assertThat(risks.warnings()).singleElement().asString().contains("It touches spot.");
  }

  @Test
  void theKindSurvivesACopyOfTheText() {
    Warning warning = warnings(x -> Math.sqrt(x[0]), 0).get(0);
    assertThat(new Warning(warning.location(), warning.message()).kind())
        .isEqualTo(Warning.Kind.SINGULAR_POINT);
    assertThat(new Warning("A.java:1", "sqrt has no finite derivative").kind())
        .isEqualTo(Warning.Kind.OTHER);
  }

  @Test
  void theApiHasEveryKindOfTheCore() {
    assertThat(Arrays.stream(Warning.Kind.values()).map(Enum::name))
        .containsAll(Arrays.stream(WarningKind.values()).map(Enum::name).toList());
  }

  @Test
  void everyWarningOfADerivativePointsToVerify() throws IllegalAccessException {
    for (Field field : Concerns.class.getFields()) {
      if (field.get(null) instanceof Concern concern && concern.kind() != WarningKind.WATCH) {
        assertThat(concern.advice()).as(field.getName()).contains("Derivatives.verify");
      }
    }
  }

  /** Prints what each call makes of one warning in its own class, and of one in a library. */
  static final class Calls {
    static double shortcut(double x) {
      return x == 0 ? 0 : x * x + x;
    }

    private static void show(String call, Supplier<Object> outcome) {
      try {
        System.out.println(call + " " + outcome.get());
      } catch (DifferentiationException e) {
        System.out.println(call + " refused: " + e.getMessage());
      }
    }

    public static void main(String[] args) {
      ToDoubleFunction<double[]> own = x -> x[1] * shortcut(x[0]);
      ToDoubleFunction<double[]> library = x -> x[1] * UNIFORM.cumulativeProbability(x[0]);
      show("own", () -> Derivatives.record(own, 0, 2).warnings().size());
      show("library", () -> Derivatives.record(library, 1, 2).warnings().size());
      show("gradient", () -> Derivatives.gradient(library, 1, 2).length);
      show("hessian", () -> Derivatives.hessian(library, 1, 2).length);
      show("jacobian", () -> Derivatives.jacobian(x -> new double[] {shortcut(x[0])}, 0).length);
      show("vector", () -> Derivatives.recordVector(x -> new double[] {shortcut(x[0])}, 0) != null);
      show(
          "fields",
          () -> Derivatives.sensitivities(new double[] {1, 2}, library).warnings().size());
      show("replay", () -> Derivatives.record(x -> Math.sqrt(x[0]), 1).at(0).warnings().size());
      show("verify", () -> Derivatives.verify(own, 0, 2).warnings().size());
      show("smooth", () -> Derivatives.gradient(own, 1, 2)[0]);
    }
  }

  private static List<String> run(String options) {
    return Jvm.withAgent(options).run(Calls.class).succeeded().out().lines().toList();
  }

  @Test
  void ignoreDropsTheWarningsOfALibrary() {
    Jvm.Result result = Jvm.withAgent("ignore=org.apache.commons.*").run(Calls.class).succeeded();
    assertThat(result.out().lines()).contains("own 1", "library 0", "fields 0", "replay 1");
    assertThat(result.err()).contains("WarningOptionsIT.java").doesNotContain("Uniform");
  }

  @Test
  void failRefusesEveryCallThatWouldWarn() {
    List<String> lines = run("warnings=fail");
    assertThat(lines.subList(0, 8))
        .allMatch(
            line -> line.matches("\\w+ refused: .*warnings=fail.* WarningOptionsIT.java:\\d+: .*"));
    assertThat(lines).contains("smooth 6.0", "verify 1");
  }

  @Test
  void failSparesWhatIsIgnored() {
    List<String> lines = run("warnings=fail,ignore=org.acme.*:*.UniformRealDistribution");
    assertThat(lines).contains("library 0", "gradient 2", "hessian 2", "fields 0");
    assertThat(lines.get(0)).startsWith("own refused");
    assertThat(run("warnings=fail,ignore=*.WarningOptionsIT"))
        .noneMatch(l -> l.contains("refused"));
  }

  /** Knows nothing of bytegrad. */
  static final class Application {
    static double payoff(double spot, double rate) {
      return Math.exp(-rate) * (spot > 100 ? 1 : 0);
    }

    public static void main(String[] args) {
      System.out.println(payoff(105, 0));
    }
  }

  @Test
  void aWatchedCallIsRefusedInItsFileAndRunsOn(@TempDir Path folder) throws Exception {
    Jvm.Result result =
        Jvm.withAgent("watch=*Application#payoff,warnings=fail")
            .directory(folder)
            .run(Application.class)
            .succeeded();
    assertThat(result.out()).startsWith("1.0");
    assertThat(Files.readString(folder.resolve("bytegrad.jsonl")))
        .contains("\"refused\":", "It touches spot.", "[STEPS_ONLY]")
        .doesNotContain("\"gradient\"");
  }

  @Test
  void aWrongValueSaysWhatWouldDo() {
    Jvm.Result result = Jvm.withAgent("warnings=error").run(Calls.class);
    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains("option 'warnings' is 'error', but must be report or fail");
  }
}
