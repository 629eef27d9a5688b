package dev.bytegrad.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.watch.apps.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An application of one thread runs as it does unwatched, and its calls have known derivatives. */
class OwnCallsIT {
  @TempDir static Path folder;
  private static Watched shop;

  @BeforeAll
  static void watch() throws IOException {
    shop = Watched.run(folder, Shop.class, "watch=#*:*.Shop.Discount#apply");
  }

  @Test
  void theInputsAreTheDoubleArguments() {
    assertThat(shop.of("price")).extracting(MeasuredCall::number).containsExactly(1L, 2L, 3L);
    MeasuredCall call = shop.of("price").get(1);
    assertThat(call.inputs()).containsExactly("unit", "extras[0]", "extras[1]");
    assertThat(call.x()).containsExactly(1.5, 3, 4);
    assertThat(call.outcome().value()).isEqualTo(2 * 1.5 * 1.5 + 12 + 2 + 10);
    assertThat(call.outcome().gradient()).containsExactly(2 * 2 * 1.5, 4, 3);
    assertThat(call.outcome().hessian()).isNull();
  }

  @Test
  void aLineHasTheDocumentedForm() throws IOException {
    assertThat(Files.readAllLines(folder.resolve(Watched.FILE)))
        .contains(
            "{\"method\":\"dev.bytegrad.watch.apps.Shop#outer\",\"call\":1,\"inputs\":[\"x\"],"
                + "\"x\":[3.0],\"value\":45.0,\"gradient\":[30.0],\"warnings\":[]}")
        .anyMatch(line -> line.contains("\"value\":0.0,\"gradient\":[\"Infinity\"]"))
        .anyMatch(line -> line.contains("\"x\":[-1.0],\"value\":\"NaN\""));
  }

  @Test
  void anArrayThatIsChangedCountsAsItWasPassed() {
    assertThat(shop.only("normalise").x()).containsExactly(3, 4);
    assertThat(shop.gradient("normalise")).containsExactly(new double[] {0.6, 0.8}, within(1e-15));
  }

  @Test
  void anArrayStaysTheSameObject() {
    assertThat(shop.of("keep"))
        .extracting(call -> call.outcome().gradient()[0])
        .containsExactly(2.0, -2.0);
  }

  @Test
  void anArrayThatIsPassedTwiceCountsOnce() {
    assertThat(shop.only("dot").inputs()).containsExactly("a[0]", "a[1]");
    assertThat(shop.gradient("dot")).containsExactly(6, 8);
  }

  @Test
  void aRecursionIsOneCall() {
    assertThat(shop.of("power")).extracting(MeasuredCall::number).containsExactly(1L, 2L);
    assertThat(shop.of("power").get(0).outcome().gradient()).containsExactly(10 * 512);
  }

  @Test
  void ofNestedCallsTheOuterIsRecorded() {
    assertThat(shop.gradient("outer")).containsExactly(30);
    assertThat(shop.only("inner").x()).containsExactly(5);
  }

  @Test
  void overloadsAreToldApartAndAShutdownHookIsWatched() {
    List<MeasuredCall> calls = shop.of("area");
    assertThat(calls)
        .extracting(MeasuredCall::signature)
        .containsExactly("(double)", "(double, double)", "(double)");
    assertThat(calls.get(2).outcome().gradient()).containsExactly(14);
  }

  @Test
  void defaultMethodsAndTheJdkAreFollowed() {
    assertThat(shop.gradient("apply")).containsExactly(0.75);
    assertThat(shop.gradient("viaJdk")).containsExactly(0, 1);
  }

  @Test
  void refusalsAndWarningsNameTheLine() {
    MeasuredCall refused = shop.only("viaText");
    assertThat(refused.outcome().refused()).containsPattern("text at Shop.java:\\d+");
    assertThat(refused.outcome().value()).isEqualTo(0.2);
    assertThat(refused.outcome().gradient()).isNull();
    assertThat(shop.of("root").get(0).outcome().warnings())
        .anyMatch(warning -> warning.location().matches("Shop.java:\\d+"));
  }

  @Test
  void aCallThatThrowsHasNoLine() {
    assertThat(shop.only("checked").number()).isEqualTo(3);
    assertThat(shop.gradient("checked")).containsExactly(3);
  }

  @Test
  void aMethodMayCatchItsOwnException() {
    assertThat(shop.gradient("guarded")).containsExactly(1);
  }

  @Test
  void oneLineAtExitSaysWhereTheCallsWent() {
    assertThat(shop.result().status()).isEqualTo(7);
    assertThat(shop.result().err().lines())
        .singleElement()
        .asString()
        .startsWith("bytegrad: " + shop.calls().size() + " calls (1 refused) written to")
        .contains("2 more ended in an exception", "java -jar ")
        .endsWith("report bytegrad.jsonl");
  }
}
