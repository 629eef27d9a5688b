package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.options.MethodPattern;
import java.io.File;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the user is told at exit. */
final class ShutdownSummary {
  private final Watcher watcher;
  private final WatchTransformer transformer;

  ShutdownSummary(Watcher watcher, WatchTransformer transformer) {
    this.watcher = watcher;
    this.transformer = transformer;
  }

  /** A line for each class or pattern that could not be watched, and one for the file. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, String> entry : new TreeMap<>(transformer.obstacles).entrySet()) {
      lines.add(entry.getKey() + " was not watched, since " + entry.getValue() + ".");
    }
    for (MethodPattern pattern : watcher.options.patterns()) {
      String reason = new UnmatchedPattern(watcher, transformer, pattern).explanation();
      if (reason != null) {
        lines.add(reason);
      }
    }
    // If the first write failed, its warning has already explained why the file is empty.
    if (!watcher.file.hasFailed() || watcher.file.lines() > 0) {
      lines.add(total());
    }
    return lines;
  }

  private String total() {
    CallFile file = watcher.file;
    String out = watcher.options.out();
    return count(file.lines(), "call")
        + (file.refusals() > 0 ? " (" + file.refusals() + " refused)" : "")
        + (file.appends ? " appended to the existing " : " written to ")
        + out
        + others(watcher.thrown.get(), "ended in an exception")
        + others(watcher.lost.get(), "had no room on the stack or the heap")
        + (file.lines() > 0
            ? ". For the report: java -jar " + jar() + " report " + word(out)
            : ".");
  }

  private static String others(long count, String what) {
    return count == 0 ? "" : "; " + count + " more " + what;
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The agent's jar, as a word of a command. */
  static String jar() {
    CodeSource source = ShutdownSummary.class.getProtectionDomain().getCodeSource();
    try {
      String path = new File(source.getLocation().toURI()).getPath();
      String here = new File("").getAbsolutePath() + File.separator;
      return word(path.startsWith(here) ? path.substring(here.length()) : path);
    } catch (URISyntaxException | RuntimeException e) {
      return "bytegrad-agent.jar";
    }
  }

  private static String word(String text) {
    return text.matches("[\\w./\\\\:+@-]*") ? text : '"' + text + '"';
  }
}
