package dev.bytegrad.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.core.Gate;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Classes;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An application with another release's runtime packed into it, under this agent. */
class OlderRuntimeIT {
  /** Stands for the other release's API, which cannot work with this core. */
  private static final String API =
      """
      package dev.bytegrad;
      public final class Derivatives {
        public static double derivative(java.util.function.DoubleUnaryOperator f, double x) { return -1; }
        public static double constant(double x) { return -1; }
      }
      """;

  private static final String APPLICATION =
      """
      import dev.bytegrad.Derivatives;
      public class Application {
        public static void main(String[] args) {
          System.out.println(Derivatives.derivative(x -> x * x * Derivatives.constant(x), 3));
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void theFirstReleaseIsReplacedWithTheAgentsCopy() throws IOException {
    assertThat(output(Map.of())).isEqualTo("18.0");
  }

  @ParameterizedTest
  @CsvSource({"-1, 18.0", "0, -1.0", "1, -1.0"})
  void aLaterOneIsReplacedOnlyIfItIsOlderThanTheAgent(int ahead, String printed)
      throws IOException {
    String connection =
        "package dev.bytegrad.internal.engine; class AgentConnection { static final int PROTOCOL = "
            + (Gate.PROTOCOL + ahead)
            + "; }";
    assertThat(output(Map.of("dev.bytegrad.internal.engine.AgentConnection", connection)))
        .isEqualTo(printed);
  }

  @Test
  void thisRuntimeStatesItsProtocolWhereLaterAgentsLook() throws ReflectiveOperationException {
    Field protocol =
        Class.forName("dev.bytegrad.internal.engine.AgentConnection").getDeclaredField("PROTOCOL");
    protocol.setAccessible(true);
    assertThat(protocol.getInt(null)).isEqualTo(Gate.PROTOCOL);
  }

  private String output(Map<String, String> more) throws IOException {
    Map<String, String> sources = new HashMap<>(more);
    sources.put("dev.bytegrad.Derivatives", API);
    sources.put("Application", APPLICATION);
    Classes.write(Classes.compile(sources), folder);
    return Jvm.withAgent()
        .options(Forks.QUICK)
        .classPath(folder)
        .run("Application")
        .succeeded()
        .out()
        .strip();
  }
}
