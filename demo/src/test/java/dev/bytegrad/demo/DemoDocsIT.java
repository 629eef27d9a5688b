package dev.bytegrad.demo;

import dev.bytegrad.demo.ipopt.Installed;
import dev.bytegrad.testing.DocExamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every block of the docs that is fenced "java demo" prints what its page says. */
class DemoDocsIT {
  @TestFactory
  List<DynamicTest> printsWhatThePageSays(@TempDir Path folder) throws IOException {
    Installed.ipopt();
    return DocExamples.tests("java demo", folder);
  }
}
