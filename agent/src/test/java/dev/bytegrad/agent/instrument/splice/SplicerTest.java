package dev.bytegrad.agent.instrument.splice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.bytecode.CoreNames;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.agent.instrument.scan.TwinSite;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Taking the prologues out again leaves the code, handlers, frames, lines and variables as they
 * were.
 */
class SplicerTest implements Opcodes {
  @ParameterizedTest
  @ValueSource(
      classes = {
        org.apache.commons.math3.util.FastMath.class,
        org.hipparchus.util.FastMath.class,
        kotlin.Unit.class,
        scala.Option.class
      })
  void everyClassOfALibrary(Class<?> member) throws IOException {
    int prologues = 0;
    try (ZipFile jar = new ZipFile(Jvm.locationOf(member).toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          prologues += compare(jar.getInputStream(entry).readAllBytes());
        }
      }
    }
    assertThat(prologues).isGreaterThan(100);
  }

  private static int compare(byte[] file) {
    ClassScan scan = new ClassScan(file, false, null);
    if (scan.twinSites.isEmpty()) {
      return 0;
    }
    Splicer splicer = new Splicer(scan);
    int twin = Short.MAX_VALUE - 2; // Both forms of the number occur.
    for (TwinSite site : scan.twinSites) {
      assertThat(splicer.add(site, twin++)).isTrue();
    }
    ClassNode spliced = read(splicer.toByteArray());
    assertThat(spliced.methods.stream().filter(SplicerTest::removePrologue))
        .hasSameSizeAs(scan.twinSites);
    assertThat(write(spliced)).as(spliced.name).isEqualTo(write(read(file)));
    return scan.twinSites.size();
  }

  private static boolean removePrologue(MethodNode method) {
    LabelNode idle = null;
    boolean passedEnd = false;
    for (AbstractInsnNode insn : method.instructions.toArray()) {
      if (insn instanceof FieldInsnNode field && field.owner.equals(CoreNames.GATE)) {
        idle = ((JumpInsnNode) insn.getNext()).label;
      }
      passedEnd |= insn == idle;
      if (idle != null && !(insn instanceof LabelNode)) {
        method.instructions.remove(insn);
        if (passedEnd && insn.getOpcode() == NOP) {
          return true;
        }
      }
    }
    return false;
  }

  private static ClassNode read(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, ClassReader.EXPAND_FRAMES);
    return type;
  }

  /** Written afresh, without the room to spare on stacks. */
  private static byte[] write(ClassNode type) {
    type.methods.forEach(method -> method.maxStack = 0);
    ClassWriter out = new ClassWriter(0);
    type.accept(out);
    return out.toByteArray();
  }
}
