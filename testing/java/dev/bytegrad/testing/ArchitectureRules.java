package dev.bytegrad.testing;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What holds for the main classes of every module. Each module has a subclass, which runs it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class ArchitectureRules {
  private static final Pattern SENTENCE = Pattern.compile("<p>May import (.*)\\. \\*/");

  /** The packages of what a package-info may name in words. */
  private static final Map<String, String> NAMED =
      Map.ofEntries(
          Map.entry("the API", "dev.bytegrad"),
          Map.entry("ASM", "org.objectweb.asm.*"),
          Map.entry("Byte Buddy", "net.bytebuddy.*"),
          Map.entry("picocli", "picocli.*"),
          Map.entry("Jackson", "com.fasterxml.jackson.*"),
          Map.entry("Hipparchus", "org.hipparchus.*"),
          Map.entry("EJML", "org.ejml.*"),
          Map.entry("netlib", "dev.ludovic.netlib.* org.netlib.util"),
          Map.entry("JTransforms", "org.jtransforms.*"),
          Map.entry("JMH", "org.openjdk.jmh.*"),
          Map.entry("Commons Math", "org.apache.commons.math3.*"),
          Map.entry("Spark", "org.apache.spark.* scala.*"),
          Map.entry("JNA", "com.sun.jna.*"));

  protected static final String ANNOTATIONS = "org.jspecify.annotations";

  protected final JavaClasses classes;

  /** The rules for the module that has this class. */
  protected ArchitectureRules(Class<?> member) {
    classes =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPath(Jvm.locationOf(member));
  }

  @Test
  void noPackagesImportEachOtherInACircle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(classes);
  }

  @Test
  void eachPackageImportsOnlyWhatItsPackageInfoSays() throws IOException {
    Map<String, List<String>> allowed = new HashMap<>();
    for (JavaClass type : classes) {
      if (!type.getSimpleName().equals("package-info")
          && !allowed.containsKey(type.getPackageName())) {
        allowed.put(type.getPackageName(), mayImport(type.getPackageName()));
      }
    }
    assertThat(allowed).hasSizeGreaterThan(1);
    assertThat(dependencies(dependency -> !isAllowed(dependency, allowed))).isEmpty();
  }

  /** The descriptions of the module's dependencies that pass a test. */
  protected final List<String> dependencies(Predicate<Dependency> test) {
    return classes.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(test)
        .map(Dependency::getDescription)
        .toList();
  }

  /** The module of the JDK that has a package, or "" if none does. */
  protected static String jdkModuleOf(String name) {
    return ModuleLayer.boot().modules().stream()
        .filter(module -> module.getPackages().contains(name))
        .map(Module::getName)
        .findAny()
        .orElse("");
  }

  private static boolean isAllowed(Dependency dependency, Map<String, List<String>> allowed) {
    String from = dependency.getOriginClass().getPackageName();
    String to = dependency.getTargetClass().getPackageName();
    return to.equals(from)
        || to.equals(ANNOTATIONS)
        || allowed.getOrDefault(from, List.of()).stream().anyMatch(pattern -> matches(pattern, to))
        || !jdkModuleOf(to).isEmpty();
  }

  /** A pattern is a package, or with {@code .*} a package and all below it. */
  private static boolean matches(String pattern, String name) {
    return pattern.endsWith(".*")
        ? (name + ".").startsWith(pattern.replace("*", ""))
        : pattern.equals(name);
  }

  private static List<String> mayImport(String name) throws IOException {
    Path info = Path.of("src/main/java", name.replace('.', '/'), "package-info.java");
    Matcher sentence = SENTENCE.matcher(Files.readString(info).replaceAll("\\s+(\\* )?", " "));
    assertThat(sentence.find()).as("%s ends with a paragraph 'May import ...'", info).isTrue();
    List<String> patterns = new ArrayList<>();
    for (String item : sentence.group(1).split(", | and ")) {
      if (item.startsWith("{@code ")) {
        patterns.add("dev.bytegrad." + item.substring("{@code ".length(), item.length() - 1));
      } else if (!item.equals("only the JDK")) {
        assertThat(NAMED).as("the libraries that %s may name", info).containsKey(item);
        patterns.addAll(List.of(NAMED.get(item).split(" ")));
      }
    }
    return patterns;
  }
}
