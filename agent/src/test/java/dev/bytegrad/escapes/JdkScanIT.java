package dev.bytegrad.escapes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.rewrite.RewritePolicy;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Every method of the running JDK that computes on, compares, converts or stores a double is
 * rewritten, or has a reason not to be. The methods are found here, apart from the agent's scan.
 */
class JdkScanIT implements Opcodes {
  private static final Set<Integer> READS =
      Set.of(DADD, DSUB, DMUL, DDIV, DREM, DNEG, DCMPL, DCMPG, D2I, D2L, D2F, DASTORE);

  private static final String DRAWS = "it makes pixels, which have no derivative";
  private static final String SETS = "it changes a setting of the JVM";

  /** The reason for each native method that takes doubles, by the start of its name. */
  private static final Map<String, String> NATIVES =
      Map.ofEntries(
          Map.entry("java/lang/Double.doubleToRawLongBits", "callers note the exit"),
          Map.entry("java/lang/reflect/Array.setDouble", "callers log the store"),
          Map.entry("sun/java2d/loops/", DRAWS),
          Map.entry("sun/awt/", DRAWS),
          Map.entry("sun/font/", DRAWS),
          Map.entry("com/sun/java/swing/plaf/", DRAWS),
          Map.entry("com/sun/management/internal/Flag.", SETS),
          Map.entry("jdk/jfr/internal/JVM.", SETS));

  private final List<String> unexplained = new ArrayList<>();
  private final Set<String> rewritten = new HashSet<>();

  @Test
  void eachMethodIsRewrittenOrHasAReason() throws IOException {
    Derivatives.derivative(x -> x, 1); // The rewriter needs the whole core.
    Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
    for (Module module : ModuleLayer.boot().modules()) {
      // The application's loader defines the tools, which are rewritten like any program.
      if (JdkClasses.defines(module.getClassLoader())) {
        examineAll(modules.resolve(module.getName()));
      }
    }
    assertThat(unexplained).isEmpty();
    assertThat(rewritten)
        .hasSizeGreaterThan(500)
        .contains(
            "java/lang/Double.compare(DD)I",
            "java/util/Arrays.fill([DD)V",
            "java/util/DoubleSummaryStatistics.accept(D)V",
            "java/awt/geom/Point2D.distance(DDDD)D");
  }

  private void examineAll(Path module) throws IOException {
    try (Stream<Path> files = Files.walk(module)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".class")).toList()) {
        examine(Files.readAllBytes(file));
      }
    }
  }

  private void examine(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    if (JdkClasses.reasonToSkip(type.name) != null) {
      return;
    }
    List<MethodNode> methods = type.methods.stream().filter(JdkScanIT::needsRewriting).toList();
    if (methods.isEmpty()) {
      return;
    }
    ClassScan scan = new ClassScan(bytes, true, null);
    for (MethodNode method : methods) {
      String name = type.name + "." + method.name + method.desc;
      if (scan.sensitive.contains(method.name + method.desc)) {
        rewritten.add(name);
      } else if ((method.access & ACC_NATIVE) == 0
          || NATIVES.keySet().stream().noneMatch(name::startsWith)) {
        unexplained.add(name);
      }
    }
    if (!scan.sensitive.isEmpty()) {
      ClassRewriter.rewrite(bytes, scan, new Everything(type.name));
    }
  }

  /** A method that makes all its doubles of integers, floats and constants meets no handle. */
  private static boolean needsRewriting(MethodNode method) {
    if ((method.access & ACC_NATIVE) != 0) {
      return takesDoubles(method.desc);
    }
    boolean reads = false;
    boolean receives = takesDouble(method.desc);
    for (AbstractInsnNode insn : method.instructions) {
      reads |= reads(insn);
      receives |= fetches(insn);
    }
    return reads && receives;
  }

  private static boolean reads(AbstractInsnNode insn) {
    if (insn instanceof FieldInsnNode field) {
      return field.desc.equals("D")
          && (insn.getOpcode() == PUTFIELD || insn.getOpcode() == PUTSTATIC);
    }
    if (insn instanceof MethodInsnNode call) {
      return takesDoubles(call.desc) && (isMath(call) || call.name.startsWith("doubleTo"));
    }
    return READS.contains(insn.getOpcode())
        || (insn instanceof InvokeDynamicInsnNode call && takesDouble(call.desc));
  }

  private static boolean fetches(AbstractInsnNode insn) {
    if (insn instanceof FieldInsnNode field) {
      return field.desc.equals("D")
          && (insn.getOpcode() == GETFIELD || insn.getOpcode() == GETSTATIC);
    }
    return insn.getOpcode() == DALOAD
        || (insn instanceof MethodInsnNode call && call.desc.endsWith(")D") && !isMath(call));
  }

  private static boolean isMath(MethodInsnNode call) {
    return call.owner.matches("java/lang/(Strict)?Math");
  }

  private static boolean takesDouble(String descriptor) {
    return descriptor.contains("D")
        && List.of(Type.getArgumentTypes(descriptor)).contains(Type.DOUBLE_TYPE);
  }

  private static boolean takesDoubles(String descriptor) {
    return takesDouble(descriptor) || descriptor.lastIndexOf("[D", descriptor.indexOf(')')) >= 0;
  }

  /** Asks for all recording code at once, and notes each method that cannot have it. */
  private final class Everything implements RewritePolicy {
    private final String owner;

    Everything(String owner) {
      this.owner = owner;
    }

    @Override
    public String failed(String method, String cause) {
      unexplained.add(owner + "." + method + ": " + cause);
      return cause;
    }

    @Override
    public boolean isJdk() {
      return true;
    }

    @Override
    public boolean isWanted(String method) {
      return true;
    }

    @Override
    public String fusingObstacle() {
      return "this test does not fuse";
    }

    @Override
    public Explainer explainer() {
      return Explainer.NONE;
    }

    @Override
    public String bridge(String type) {
      return type;
    }

    @Override
    public boolean maybeOpaque(String type, String name, String descriptor, boolean virtual) {
      return false;
    }
  }
}
