package dev.bytegrad.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.testing.Jvm;
import dev.bytegrad.testing.Needs;
import dev.bytegrad.watch.apps.Loop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that exist already, cannot be opened, or fill up. */
class FileIT {
  private static final String LINE =
      "{\"method\":\"A#f\",\"call\":9,\"inputs\":[],\"x\":[],\"value\":1,\"gradient\":[]}\n";

  @TempDir Path folder;

  @Test
  void earlierCallsAreKept() throws IOException {
    Files.writeString(folder.resolve(Watched.FILE), LINE);
    Watched run = Watched.run(folder, Loop.class, "watch=#square", "2");
    assertThat(run.calls()).extracting(MeasuredCall::number).containsExactly(9L, 1L, 2L);
    assertThat(run.messages())
        .singleElement()
        .asString()
        .contains("2 calls appended to the existing bytegrad.jsonl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"my notes", "{\"name\":\"settings\"}"})
  void anyOtherFileIsLeftAsItIs(String content) throws IOException {
    Files.writeString(folder.resolve("old.txt"), content);
    assertThat(refusalOf("old.txt")).contains("something other than");
    assertThat(folder.resolve("old.txt")).hasContent(content);
  }

  @Test
  void aFileThatCannotBeOpenedStopsTheJvm() {
    assertThat(refusalOf("missing/calls.jsonl")).contains("(", "option out");
  }

  @Test
  void afterAFailedWriteTheApplicationGoesOnAndLinesAreWhole() throws IOException {
    Jvm.Result run =
        Jvm.withAgent("watch=*.Loop#square")
            .options("-XX:-UsePerfData")
            .home(jdkWithSmallFiles())
            .directory(folder)
            .run(Loop.class, "100")
            .succeeded();
    assertThat(run.out()).isEqualToIgnoringNewLines(String.valueOf(100 * 101 * 201 / 6.0));
    int written = Watched.read(folder.resolve(Watched.FILE)).size();
    assertThat(written).isBetween(1, 99);
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("cannot write to bytegrad.jsonl", "goes on"),
            line -> assertThat(line).contains(written + " calls written"));
  }

  /** A JDK whose {@code java} can write no file of more than a few kilobytes. */
  private Path jdkWithSmallFiles() throws IOException {
    Path shell = Needs.program("sh");
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    Path real = Path.of(System.getProperty("java.home"), "bin", "java");
    Files.writeString(java, "#!" + shell + "\nulimit -f 4\nexec '" + real + "' \"$@\"\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    return folder.resolve("jdk");
  }

  private String refusalOf(String out) {
    Jvm.Result run =
        Jvm.withAgent("watch=*.Loop#square,out=" + out).directory(folder).run(Loop.class, "2");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).startsWith("bytegrad: cannot write to " + Path.of(out));
    return run.err();
  }
}
