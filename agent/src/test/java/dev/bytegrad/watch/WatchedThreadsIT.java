package dev.bytegrad.watch;

import static dev.bytegrad.watch.apps.Crowd.ROUNDS;
import static dev.bytegrad.watch.apps.Crowd.THREADS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.watch.apps.Crowd;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Threads that share arrays and totals compute what they would unwatched. */
class WatchedThreadsIT {
  private static Watched crowd;

  @BeforeAll
  static void watch(@TempDir Path folder) throws IOException {
    crowd = Watched.run(folder, Crowd.class, "watch=#*");
  }

  @Test
  void everyCallOnASharedArrayIsRecordedOnce() {
    assertThat(crowd.of("score")).hasSize(THREADS * ROUNDS + 1);
    assertThat(crowd.of("score")).extracting(MeasuredCall::number).doesNotHaveDuplicates();
    for (MeasuredCall call : crowd.of("score")) {
      double scale = call.x()[0];
      assertThat(call.outcome().gradient()).containsExactly(14, 2 * scale, 4 * scale, 6 * scale);
    }
  }

  @Test
  void callsMayAddToOneTotal() {
    assertThat(crowd.of("book"))
        .hasSize(THREADS * ROUNDS)
        .allSatisfy(call -> assertThat(call.outcome().gradient()).containsExactly(2));
  }

  @Test
  void callsMayWaitForOneAnotherAndWriteToOneArray() {
    assertThat(crowd.of("meet"))
        .extracting(call -> call.outcome().gradient()[1])
        .containsExactlyInAnyOrder(1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void anArrayMayBeKept() {
    assertThat(crowd.gradient("keep")).containsExactly(3);
  }

  @Test
  void aCallThatCouldTellACopyIsRefused() {
    assertThat(crowd.only("bumpKept").outcome().refused()).contains("copy of its array");
    assertThat(crowd.only("bumpThenRead").outcome().refused()).contains("copy of its array");
    assertThat(crowd.only("isKept").outcome().refused()).contains("copy of its array");
    assertThat(crowd.only("locked").outcome().refused()).contains("copy of its array");
  }

  @Test
  void whatWorkersCallIsPartOfTheOuterCall() {
    assertThat(crowd.gradient("spread")).containsExactly(36 * 2 * 2);
    assertThat(crowd.of("term")).isEmpty();
  }

  @Test
  void unsampledCallsRunBesideSampledOnes(@TempDir Path folder) throws IOException {
    Watched some = Watched.run(folder, Crowd.class, "watch=#score:#book,every=3,limit=40,order=2");
    assertThat(some.of("book")).hasSize(40);
    assertThat(some.calls()).hasSize(80).allMatch(call -> call.outcome().hessian() != null);
  }
}
