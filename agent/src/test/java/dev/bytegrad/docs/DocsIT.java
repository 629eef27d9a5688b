package dev.bytegrad.docs;

import dev.bytegrad.testing.DocExamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every Java block in the README and docs prints what its page says. */
class DocsIT {
  @TestFactory
  List<DynamicTest> printsWhatThePageSays(@TempDir Path folder) throws IOException {
    return DocExamples.tests("java", folder);
  }
}
