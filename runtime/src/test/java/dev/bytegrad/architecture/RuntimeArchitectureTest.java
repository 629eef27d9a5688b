package dev.bytegrad.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.testing.ArchitectureRules;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RuntimeArchitectureTest extends ArchitectureRules {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^ *(?:(?:public|protected|private|static|final|abstract|sealed) )*(?:class|record|@?interface|enum) ([A-Z]\\w*)");

  RuntimeArchitectureTest() {
    super(Derivatives.class);
  }

  @Test
  void theCoreNeedsOnlyItselfAndTheBaseModule() {
    assertThat(
            dependencies(
                dependency -> {
                  String to = dependency.getTargetClass().getPackageName();
                  return isCore(dependency.getOriginClass().getPackageName())
                      && !(isCore(to)
                          || to.equals(ANNOTATIONS)
                          || jdkModuleOf(to).equals("java.base"));
                }))
        .isEmpty();
  }

  /** In all modules. The tests' own nested classes are fixtures, and may be named freely. */
  @Test
  void noTwoTypesShareASimpleName() throws IOException {
    Map<String, List<Path>> places = new TreeMap<>();
    for (Path file : sources()) {
      Stream<String> names =
          DECLARATION.matcher(Files.readString(file)).results().map(m -> m.group(1));
      names
          .limit(file.toString().replace('\\', '/').contains("/src/main/") ? Long.MAX_VALUE : 1)
          .forEach(name -> places.computeIfAbsent(name, key -> new ArrayList<>()).add(file));
    }
    assertThat(places).containsKeys("Derivatives", "Agent");
    assertThat(places.values()).filteredOn(files -> files.size() > 1).isEmpty();
  }

  private static boolean isCore(String name) {
    return (name + ".").startsWith("dev.bytegrad.core.");
  }

  private static List<Path> sources() throws IOException {
    PathMatcher source =
        FileSystems.getDefault().getPathMatcher("glob:../{*/src/*,testing}/java/**.java");
    try (Stream<Path> files = Files.walk(Path.of(".."))) {
      return files.filter(source::matches).toList();
    }
  }
}
