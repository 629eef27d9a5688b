package dev.bytegrad.demo.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Classes;
import dev.bytegrad.testing.DocExample;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every block of the docs that is fenced "java spark" prints what its page says. */
class SparkDocsIT {
  static List<DocExample> examples() throws IOException {
    return DocExample.fenced("java spark");
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void printsWhatThePageSays(DocExample example, @TempDir Path folder) throws IOException {
    Classes.write(Classes.compile(Map.of(example.mainClass(), example.source())), folder);
    // This JVM's options are the agent and what Spark needs.
    List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    Jvm jvm = Jvm.plain().options(options.toArray(String[]::new)).classPathFirst(folder);
    assertThat(jvm.run(example.mainClass()).succeeded().out())
        .isEqualToNormalizingNewlines(example.output());
  }
}
