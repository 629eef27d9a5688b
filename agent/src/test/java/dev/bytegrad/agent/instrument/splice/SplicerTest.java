package dev.bytegrad.agent.instrument.splice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.rewrite.RewritePolicy;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Splicing makes the classes that ASM makes, in code, handlers, frames, lines and variables. */
class SplicerTest {
  private record StubsOnly(Set<String> twins) implements RewritePolicy {
    @Override
    public boolean hasTwin(String method) {
      return twins.contains(method);
    }

    @Override
    public boolean isJdk() {
      return false;
    }

    @Override
    public boolean isWanted(String method) {
      return false;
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
    public String failed(String method, String cause) {
      throw new AssertionError(cause);
    }

    @Override
    public String bridge(String owner) {
      throw new AssertionError(owner);
    }

    @Override
    public boolean maybeOpaque(String owner, String name, String descriptor, boolean virtual) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        org.apache.commons.math3.util.FastMath.class,
        org.hipparchus.util.FastMath.class,
        kotlin.Unit.class,
        scala.Option.class
      })
  void everyClassOfALibrary(Class<?> member) throws IOException {
    int compared = 0;
    try (ZipFile jar = new ZipFile(Jvm.locationOf(member).toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")
            && compare(jar.getInputStream(entry).readAllBytes())) {
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(20);
  }

  private static boolean compare(byte[] file) {
    ClassScan scan = new ClassScan(file, false, null);
    Set<String> twins = new HashSet<>(scan.sensitive);
    twins.removeIf(method -> method.startsWith("<"));
    byte[] spliced = scan.isEmpty() ? null : Splicer.splice(scan, twins);
    if (spliced != null) {
      assertThat(normalised(spliced))
          .as(scan.reader.getClassName())
          .isEqualTo(normalised(ClassRewriter.rewrite(scan, new StubsOnly(twins))));
    }
    return spliced != null;
  }

  /** Written afresh, without the padding, the order of methods and the room to spare on stacks. */
  private static byte[] normalised(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, ClassReader.EXPAND_FRAMES);
    type.methods.sort(Comparator.comparing(method -> method.name + method.desc));
    for (MethodNode method : type.methods) {
      method.maxStack = 0;
      List<AbstractInsnNode> padding = new ArrayList<>();
      for (AbstractInsnNode insn : method.instructions) {
        if (insn.getOpcode() == Opcodes.NOP
            && insn.getPrevious() != null
            && insn.getPrevious().getOpcode() >= 0) {
          padding.add(insn);
        }
      }
      padding.forEach(method.instructions::remove);
    }
    ClassWriter out = new ClassWriter(0);
    type.accept(out);
    return out.toByteArray();
  }
}
