package dev.bytegrad.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.testing.Jvm;
import dev.bytegrad.watch.apps.Loop;
import dev.bytegrad.watch.apps.Portfolio;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that go with {@code watch}, and patterns that give no call. */
class OptionsIT {
  @TempDir Path folder;

  @Test
  void everyAndLimitPickTheCalls() throws IOException {
    Watched run = Watched.run(folder, Loop.class, "watch=#square,every=10,limit=3,order=2", "9999");
    assertThat(run.calls()).extracting(MeasuredCall::number).containsExactly(10L, 20L, 30L);
    for (MeasuredCall call : run.calls()) {
      assertThat(call.outcome().gradient()).containsExactly(2.0 * call.number());
      assertThat(call.outcome().hessian()).isDeepEqualTo(new double[][] {{2}});
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"order=1,memory=1m", "order=2"})
  void aRecordingOverTheMemoryLimitIsDropped(String options) throws IOException {
    Watched run =
        Watched.run(
            folder,
            "watch=*.Loop#decay," + options,
            jvm ->
                jvm.options("-Xmx64m")
                    .classPath(Jvm.locationOf(Loop.class))
                    .run(Loop.class, "0", "3000000", "1"));
    assertThat(run.calls()).hasSize(2);
    assertThat(run.calls().get(0).outcome().refused())
        .containsPattern("at Loop.java:\\d+, and would pass its memory limit");
    assertThat(run.calls().get(1).outcome().gradient()).containsExactly(0.5, Math.cos(2));
  }

  @Test
  void fieldsAreInputsOfAnExtraCallOnACopy() throws IOException {
    Watched run = Watched.run(folder, Portfolio.class, "watch=#*,inputs=fields,order=2");
    MeasuredCall value = run.only("value");
    assertThat(value.inputs())
        .containsExactly(
            "shift", "this.last", "curve.rates[0]", "this.fx[EUR]", "this.legs[0].notional");
    assertThat(value.x()).containsExactly(0.5, 0, 1, 1.25, 100);
    assertThat(value.outcome().gradient()).containsExactly(125, 0, 125, 250, 1.25 * 2.5);
    assertThat(value.outcome().hessian()[0]).containsExactly(0, 0, 0, 100, 1.25);
    assertThat(value.outcome().warnings()).isEmpty();
    // Not the override, which has the other sign.
    assertThat(run.gradient("exposure")).containsExactly(0, 100, 1.25);
    assertThat(run.only("drifting").outcome().warnings())
        .anyMatch(warning -> warning.message().contains("another value"));
    assertThat(run.of("failing")).isEmpty();
  }

  @Test
  void aPatternThatGivesNoCallSaysWhy() throws IOException {
    String patterns = "#valeu:#exposure:#drifting:Portfolo#value:java.lang.Math#exp";
    Watched run = Watched.run(folder, Portfolio.class, "watch=" + patterns + ",every=5");
    String value = "Near names: " + Portfolio.class.getName() + "#value";
    assertThat(run.messages())
        .satisfiesExactly(
            line -> assertThat(line).contains("#valeu matched no method", value),
            line -> assertThat(line).contains("#exposure matched no method", "inputs=fields"),
            line -> assertThat(line).contains("#drifting had 1 call, too few for every=5"),
            line -> assertThat(line).contains("Portfolo#value matched no method", value),
            line -> assertThat(line).contains("the JDK's methods cannot be watched"),
            line -> assertThat(line).isEqualTo("bytegrad: 0 calls written to bytegrad.jsonl."));
  }

  @Test
  void anExcludedClassIsLeftAlone() throws IOException {
    Watched run = Watched.run(folder, Loop.class, "watch=#square,exclude=*.Loop", "3");
    assertThat(run.calls()).isEmpty();
    assertThat(run.messages().get(0)).contains("Loop was not watched", "exclude");
  }

  @Test
  void withoutWatchNothingOfItLoads() {
    Jvm.Result run = Jvm.withAgent("memory=8m").options("-Xlog:class+load").run(Loop.class, "3");
    assertThat(run.succeeded().out())
        .contains("dev.bytegrad.agent.Agent")
        .doesNotContain("shaded.bytebuddy", "shaded.jackson", "agent.watch");
  }
}
