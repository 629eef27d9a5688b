package dev.bytegrad.watch;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import dev.bytegrad.watch.apps.Loop;
import dev.bytegrad.watch.apps.WideSum;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One watch file that several processes use. */
class SharedFileIT {
  @TempDir Path folder;

  @Test
  void longLinesOfInterruptedThreadsInTwoJvmsStayWhole() throws IOException {
    CompletableFuture<Jvm.Result> other = CompletableFuture.supplyAsync(() -> wideSum("1", "2"));
    assertThat(List.of(wideSum("2", "1"), other.join()))
        .allSatisfy(run -> assertThat(run.succeeded().out()).contains("interrupted: true"));

    Path file = folder.resolve(Watched.FILE);
    assertThat(Files.readAllLines(file)).allMatch(line -> line.length() > 1 << 18);
    List<MeasuredCall> calls = Watched.read(file);
    assertThat(calls).hasSize(2 * WideSum.CALLS);
    for (MeasuredCall call : calls) {
      assertThat(call.outcome().gradient()).hasSize(WideSum.WIDTH).containsOnly(2 * call.x()[0]);
    }
  }

  @Test
  void aLineThatACrashCutShortSpoilsNoOther() throws IOException {
    String cut = "{\"method\":\"A#f\",\"call\":9,\"inp";
    Path file = Files.writeString(folder.resolve(Watched.FILE), cut);
    watching("Loop#square").run(Loop.class, "2").succeeded();

    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(3).startsWith(cut);
    assertSquares(Files.write(file, lines.subList(1, 3)));
  }

  @Test
  void aLockThatIsNeverReleasedStopsNothing() throws IOException {
    Path file = folder.resolve(Watched.FILE);
    try (FileChannel held = FileChannel.open(file, CREATE, WRITE)) {
      held.lock(1L << 40, Long.MAX_VALUE - (1L << 40), false);
      watching("Loop#square").run(Loop.class, "2").succeeded();
    }
    assertSquares(file);
  }

  private static void assertSquares(Path file) throws IOException {
    assertThat(Watched.read(file))
        .extracting(call -> call.outcome().gradient()[0])
        .containsExactly(2.0, 4.0);
  }

  private Jvm.Result wideSum(String self, String other) {
    return watching("WideSum#squares").run(WideSum.class, self, other);
  }

  private Jvm watching(String method) {
    return Jvm.withAgent("watch=*." + method).options(Forks.QUICK).directory(folder);
  }
}
