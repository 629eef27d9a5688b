package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.agent.instrument.prologue.HeaderReader;
import dev.bytegrad.agent.instrument.rewrite.MethodReferenceRewriter;
import dev.bytegrad.agent.instrument.rewrite.RewritePolicy;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** The code that a twin is compiled from, and what must be known of its class. */
public final class TwinSource extends HeaderReader {

  /** Members of the class, each as its name and descriptor. */
  final Set<String> privateMethods = new HashSet<>();

  final Set<String> finalFields = new HashSet<>();

  private final String key;
  private final @Nullable RewritePolicy references;
  private @Nullable MethodNode method;

  /**
   * Reads one method, given as name and descriptor.
   *
   * @param references what to rewrite its method references with, or null if it has none
   */
  public TwinSource(byte[] classFile, String key, @Nullable RewritePolicy references) {
    super(null, true);
    this.key = key;
    this.references = references;
    new ClassReader(classFile).accept(this, ClassReader.EXPAND_FRAMES);
  }

  /** Whether the method is static. */
  public boolean isStatic() {
    return (method().access & Opcodes.ACC_STATIC) != 0;
  }

  /** Whether the compiler made the method only to call another of its name. */
  public boolean isBridge() {
    return (method().access & Opcodes.ACC_BRIDGE) != 0;
  }

  /** Where the method begins, such as {@code Bond.java:42}. */
  public String location() {
    String file = owner.source != null ? owner.source : owner.name.replace('/', '.');
    return firstLine() > 0 ? file + ":" + firstLine() : file;
  }

  int firstLine() {
    for (AbstractInsnNode insn : method().instructions) {
      if (insn instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  MethodNode method() {
    return Objects.requireNonNull(method);
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access, String name, String type, @Nullable String signature, @Nullable Object value) {

    if ((access & Opcodes.ACC_FINAL) != 0) {
      finalFields.add(name.concat(type));
    }
    return super.visitField(access, name, type, signature, value);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    if ((access & Opcodes.ACC_PRIVATE) != 0) {
      privateMethods.add(name.concat(descriptor));
    }
    if (!key.startsWith(name) || !key.equals(name.concat(descriptor))) {
      return null;
    }
    method = new MethodNode(access, name, descriptor, null, null);
    return references == null ? method : new MethodReferenceRewriter(method, references);
  }
}
