package dev.bytegrad.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.watch.calls.CallReader;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A watched run that printed, and ended, exactly as the plain run did. */
record Watched(Jvm.Result result, List<MeasuredCall> calls) {
  static final String FILE = "bytegrad.jsonl";

  /** Runs an application of the tests. In the options, a pattern without a class means it. */
  static Watched run(Path folder, Class<?> main, String options, String... args)
      throws IOException {
    return run(
        folder,
        options.replaceAll("(?<=[=:])#", main.getName() + "#"),
        jvm -> jvm.classPath(Jvm.locationOf(main)).run(main, args));
  }

  static Watched run(Path folder, String options, Function<Jvm, Jvm.Result> launch)
      throws IOException {
    Jvm.Result plain = launch.apply(Jvm.plain().directory(folder));
    Jvm.Result watched = launch.apply(Jvm.withAgent(options).directory(folder));
    assertThat(watched.out()).as(watched.err()).isNotEmpty().isEqualTo(plain.out());
    assertThat(watched.status()).isEqualTo(plain.status());
    assertThat(watched.err().replaceAll("(?m)^bytegrad: .*\\R", "")).isEqualTo(plain.err());
    return new Watched(watched, read(folder.resolve(FILE)));
  }

  static List<MeasuredCall> read(Path file) throws IOException {
    List<MeasuredCall> calls = new ArrayList<>();
    try (CallReader reader = new CallReader(file)) {
      for (MeasuredCall call = reader.next(); call != null; call = reader.next()) {
        calls.add(call);
      }
      assertThat(reader.skipped().count()).isZero();
    }
    return calls;
  }

  List<MeasuredCall> of(String method) {
    return calls.stream().filter(call -> call.method().endsWith("#" + method)).toList();
  }

  MeasuredCall only(String method) {
    assertThat(of(method)).as("the calls of " + method).hasSize(1);
    return of(method).get(0);
  }

  double[] gradient(String method) {
    assertThat(only(method).outcome().refused()).isNull();
    return only(method).outcome().gradient();
  }

  List<String> messages() {
    return result.err().lines().filter(line -> line.startsWith("bytegrad: ")).toList();
  }
}
