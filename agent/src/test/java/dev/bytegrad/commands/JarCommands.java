package dev.bytegrad.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Jvm;
import java.nio.file.Path;

/** Runs the agent's jar in a folder. */
public final class JarCommands {
  private JarCommands() {}

  /** A JVM that starts as quickly as it can. */
  static Jvm jvm(Path folder) {
    return Jvm.plain().options("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC").directory(folder);
  }

  public static Jvm.Result run(Path folder, String... words) {
    return jvm(folder).runJar(Jvm.agentJar(), words);
  }

  public static void assertFails(Jvm.Result result, int status, String... said) {
    assertThat(result.err()).startsWith("bytegrad: ").contains(said).doesNotContain("\tat ");
    assertThat(result.status()).as(result.err()).isEqualTo(status);
  }
}
