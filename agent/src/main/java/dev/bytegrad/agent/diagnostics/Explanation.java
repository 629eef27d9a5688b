package dev.bytegrad.agent.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** How one method was compiled, and at which lines it could not be compiled better. */
public final class Explanation {
  /** For a method that nobody has asked about. It keeps nothing. */
  public static final Explanation UNWANTED = new Explanation(false, "");

  private final boolean wanted;
  private final String file;
  private final Set<String> notes = new LinkedHashSet<>();
  private final TreeMap<Integer, Set<String>> notesByLine = new TreeMap<>();

  Explanation(boolean wanted, String file) {
    this.wanted = wanted;
    this.file = file;
  }

  /** Whether the user has asked. If not, a compiler need not work out its reasons. */
  public boolean isWanted() {
    return wanted;
  }

  /** An empty explanation for an attempt that may be thrown away, or else {@link #adopt}ed. */
  public Explanation draft() {
    return wanted ? new Explanation(true, file) : this;
  }

  /** Takes over the notes of a draft. */
  public void adopt(Explanation draft) {
    notes.addAll(draft.notes);
    for (Map.Entry<Integer, Set<String>> line : draft.notesByLine.entrySet()) {
      notesAt(line.getKey()).addAll(line.getValue());
    }
  }

  /** Says something of the whole method. */
  public void note(String text) {
    if (wanted) {
      notes.add(text);
    }
  }

  /** Says something of an instruction's source line. */
  public void note(AbstractInsnNode insn, String text) {
    if (wanted) {
      notesAt(lineBefore(insn)).add(text);
    }
  }

  /** A called method as notes name it, such as {@code Curve.rate} or {@code new Point}. */
  public static String nameOf(MethodInsnNode call) {
    String type = call.owner.substring(call.owner.lastIndexOf('/') + 1);
    return call.name.equals("<init>") ? "new " + type : type + "." + call.name;
  }

  /** A heading with the method's first line, and then the notes in the order of their lines. */
  List<String> lines(String title, MethodNode method, String result) {
    List<String> lines = new ArrayList<>();
    lines.add("bytegrad: " + title + " at " + location(firstLine(method)) + ": " + result);
    for (String note : notes) {
      lines.add("  " + note);
    }
    for (Map.Entry<Integer, Set<String>> line : notesByLine.entrySet()) {
      for (String note : line.getValue()) {
        lines.add("  " + location(line.getKey()) + ": " + note);
      }
    }
    return lines;
  }

  /** No computeIfAbsent: linking a lambda inside a transformer loads classes unseen. */
  private Set<String> notesAt(int line) {
    notesByLine.putIfAbsent(line, new LinkedHashSet<>());
    return Objects.requireNonNull(notesByLine.get(line));
  }

  private String location(int line) {
    return line > 0 ? file + ":" + line : file;
  }

  private static int firstLine(MethodNode method) {
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  private static int lineBefore(AbstractInsnNode insn) {
    for (AbstractInsnNode at = insn; at != null; at = at.getPrevious()) {
      if (at instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }
}
