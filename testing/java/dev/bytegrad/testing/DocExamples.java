package dev.bytegrad.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;

/** Compiles examples and runs them under the agent, in as few JVMs as their names allow. */
public final class DocExamples {
  private DocExamples() {}

  /** A test for each example with this fence, that it prints what its page says. */
  public static List<DynamicTest> tests(String fence, Path scratch) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (List<DocExample> batch : batches(DocExample.fenced(fence))) {
      Path folder = Files.createTempDirectory(scratch, "examples");
      compile(batch, folder);
      batch.stream()
          .collect(groupingBy(DocExample::agentOptions, mapping(DocExample::mainClass, toList())))
          .forEach((options, mains) -> run(options, mains, folder));
      batch.forEach(
          example -> tests.add(dynamicTest(example.place(), () -> check(example, folder))));
    }
    return tests;
  }

  /** Runs each class's {@code main}, with its output and any exception going to a file. */
  public static void main(String[] classes) throws IOException, ReflectiveOperationException {
    Locale.setDefault(Locale.US);
    for (String name : classes) {
      try (PrintStream out = new PrintStream(name + ".out", UTF_8)) {
        System.setOut(out);
        Method main = Class.forName(name).getMethod("main", String[].class);
        main.setAccessible(true);
        try {
          main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException e) {
          e.getCause().printStackTrace(out);
        }
      }
    }
  }

  /** Groups in which no two examples declare the same class. */
  private static List<List<DocExample>> batches(List<DocExample> examples) {
    List<List<DocExample>> batches = new ArrayList<>();
    for (DocExample example : examples) {
      int free = 0;
      while (free < batches.size() && clashes(example, batches.get(free))) {
        free++;
      }
      if (free == batches.size()) {
        batches.add(new ArrayList<>());
      }
      batches.get(free).add(example);
    }
    return batches;
  }

  private static boolean clashes(DocExample example, List<DocExample> batch) {
    return batch.stream().anyMatch(other -> !Collections.disjoint(other.types(), example.types()));
  }

  private static void compile(List<DocExample> batch, Path folder) throws IOException {
    Map<String, String> sources =
        batch.stream().collect(toMap(DocExample::mainClass, DocExample::source));
    Classes.write(Classes.compile(sources), folder);
  }

  private static void run(String options, List<String> mains, Path folder) {
    (options.isEmpty() ? Jvm.withAgent() : Jvm.withAgent(options))
        .classPathFirst(folder)
        .directory(folder)
        .run(DocExamples.class, mains.toArray(String[]::new))
        .succeeded();
  }

  private static void check(DocExample example, Path folder) throws IOException {
    assertNotNull(example.output(), example.place() + " needs a text block with its output");
    String printed = Files.readString(folder.resolve(example.mainClass() + ".out"));
    assertEquals(trimmed(example.output()), trimmed(printed), example.place());
  }

  /** Editors drop the spaces at the end of a line. */
  private static String trimmed(String text) {
    return "\n" + text.replaceAll("[ \\t\\r]+\\n", "\n").stripTrailing() + "\n";
  }
}
