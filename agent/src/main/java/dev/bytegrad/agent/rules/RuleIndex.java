package dev.bytegrad.agent.rules;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The list of the shipped rules. The build writes it from their annotations, so that a program
 * loads only the rules that it uses.
 */
public final class RuleIndex {
  private static final String PACKAGE = "dev/bytegrad/rules";
  private static final String FILE = PACKAGE + "/index.tsv";

  private RuleIndex() {}

  /** Writes the index into a folder of compiled classes, which must be on the class path. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Path root = Path.of(arguments[0]);
    Set<String> lines = new TreeSet<>();
    try (Stream<Path> files = Files.walk(root.resolve(PACKAGE))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        String name =
            root.relativize(file).toString().replaceAll("[/\\\\]", ".").replace(".class", "");
        addLines(Class.forName(name, false, RuleIndex.class.getClassLoader()), lines);
      }
    }
    Files.write(root.resolve(FILE), lines);
  }

  static List<IndexEntry> read() {
    List<IndexEntry> entries = new ArrayList<>();
    try (InputStream in = Objects.requireNonNull(RuleIndex.class.getResourceAsStream("/" + FILE))) {
      BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        entries.add(IndexEntry.parse(line));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  private static void addLines(Class<?> rules, Set<String> lines)
      throws ReflectiveOperationException {
    for (Method rule : rules.getDeclaredMethods()) {
      for (String target : RuleReader.targetsOf(rule)) {
        lines.add(IndexEntry.of(rule, target).line());
      }
    }
  }
}
