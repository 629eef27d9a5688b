package dev.bytegrad.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A program in the docs: a fenced block with one complete class, and the {@code text} block after
 * it with what it prints. A first line {@code // -javaagent:bytegrad-agent.jar=OPTIONS} gives the
 * agent's options.
 *
 * @param place the page and the line
 * @param output null if the next block is not text
 */
public record DocExample(String place, String source, String output) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^( *)```([^\\n]*)\\n(.*?)^\\1```$");
  private static final Pattern OPTIONS = Pattern.compile("\\A//.*-javaagent:[^\\s=]+=(\\S+)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final String TYPE = "(?:\\w+ )*?(?:class|record|interface|enum) (\\w+)";
  private static final Pattern PUBLIC_TYPE = Pattern.compile("(?m)^public " + TYPE);
  private static final Pattern ANY_TYPE = Pattern.compile("(?m)^" + TYPE);

  /** The examples with this fence in the README and docs. {@code -Ddocs=NAME} picks one page. */
  public static List<DocExample> fenced(String fence) throws IOException {
    Path root = Path.of("").toAbsolutePath().getParent();
    List<Path> pages = new ArrayList<>(List.of(root.resolve("README.md")));
    try (Stream<Path> files = Files.list(root.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    String wanted = System.getProperty("docs");
    if (wanted != null) {
      pages.removeIf(page -> !page.endsWith(wanted) && !page.endsWith(wanted + ".md"));
      if (pages.isEmpty()) {
        throw new IllegalArgumentException("No page is named " + wanted);
      }
    }
    List<DocExample> examples = new ArrayList<>();
    for (Path page : pages) {
      examples.addAll(parse(page.getFileName().toString(), Files.readString(page), fence));
    }
    return examples;
  }

  private static List<DocExample> parse(String page, String markdown, String fence) {
    String text = markdown.replace("\r\n", "\n");
    List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
    List<DocExample> examples = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      MatchResult block = blocks.get(i);
      if (block.group(2).strip().equals(fence)) {
        boolean printed = i + 1 < blocks.size() && blocks.get(i + 1).group(2).equals("text");
        String place = page + ":" + text.substring(0, block.start(3)).lines().count();
        examples.add(new DocExample(place, body(block), printed ? body(blocks.get(i + 1)) : null));
      }
    }
    return examples;
  }

  private static String body(MatchResult block) {
    return block.group(3).replaceAll("(?m)^" + block.group(1), "");
  }

  /** The class that has the {@code main}, and gives the source file its name. */
  public String mainClass() {
    Matcher type = PUBLIC_TYPE.matcher(source);
    if (type.find()) {
      return qualified(type.group(1));
    }
    return types().stream()
        .findFirst()
        .orElseThrow(() -> new AssertionError(place + " is not a complete class"));
  }

  List<String> types() {
    return ANY_TYPE.matcher(source).results().map(type -> qualified(type.group(1))).toList();
  }

  String agentOptions() {
    Matcher options = OPTIONS.matcher(source);
    return options.find() ? options.group(1) : "";
  }

  private String qualified(String name) {
    Matcher declaration = PACKAGE.matcher(source);
    return declaration.find() ? declaration.group(1) + "." + name : name;
  }
}
