package dev.bytegrad.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallReader;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.commands.JarCommands;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A watch file that a release wrote still opens, whole. */
class WatchFileIT {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void copyTheFile() throws IOException {
    file = folder.resolve("watch-1.jsonl");
    try (InputStream in = getClass().getResourceAsStream("watch-1.jsonl")) {
      Files.copy(in, file);
    }
  }

  @Test
  void theReportShowsEveryMethodWithItsRemarks() throws IOException {
    Jvm.Result result = JarCommands.run(folder, "report", "watch-1.jsonl").succeeded();
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("9 calls of 5 methods");
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains(
            "Watched#area", "Watched#score", "Watched#reparsed", "Watched#root", "SolarFarm#value")
        .contains("weights[1]", "sunHours", "Hessian", "not finite")
        .contains(
            "became text at Watched.java:21", "Watched.java:25", "sqrt has no finite derivative");
  }

  @Test
  void everyPartOfEveryCallIsRead() throws IOException {
    List<MeasuredCall> calls = new ArrayList<>();
    try (CallReader reader = new CallReader(file)) {
      for (MeasuredCall call = reader.next(); call != null; call = reader.next()) {
        calls.add(call);
      }
    }
    assertThat(calls)
        .extracting(MeasuredCall::number)
        .containsExactly(1L, 2L, 1L, 2L, 1L, 1L, 1L, 2L, 3L);

    MeasuredCall area = calls.get(0);
    assertThat(area.inputs()).containsExactly("width", "height");
    assertThat(area.x()).containsExactly(2, 5);
    assertThat(area.outcome().value()).isEqualTo(30);
    assertThat(area.outcome().gradient()).containsExactly(15, 6);
    assertThat(area.outcome().hessian()).isDeepEqualTo(new double[][] {{0, 3}, {3, 0}});

    assertThat(calls.get(4).outcome().refused()).startsWith("An active value became text");
    CallOutcome root = calls.get(5).outcome();
    assertThat(root.gradient()).containsExactly(Double.POSITIVE_INFINITY);
    assertThat(root.hessian()[0]).containsExactly(Double.NEGATIVE_INFINITY);
    assertThat(root.warnings())
        .extracting(Warning::location)
        .containsExactly("Watched.java:25", "Watched.java:28");
  }
}
