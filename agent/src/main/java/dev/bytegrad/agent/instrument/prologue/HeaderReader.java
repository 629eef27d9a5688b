package dev.bytegrad.agent.instrument.prologue;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;

/** A visitor that notes a class's {@link ClassHeader} as it passes. */
public abstract class HeaderReader extends ClassVisitor {
  public final ClassHeader owner;

  protected HeaderReader(@Nullable ClassVisitor out, boolean expandedFrames) {
    super(Opcodes.ASM9, out);
    owner = new ClassHeader(expandedFrames);
  }

  @Override
  public final void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String parent,
      String @Nullable [] interfaces) {
    owner.version = version;
    owner.name = name;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public final void visitSource(@Nullable String source, @Nullable String debug) {
    owner.source = source;
    super.visitSource(source, debug);
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access, String name, String type, @Nullable String signature, @Nullable Object value) {
    // Only the compiler asks, and it needs expanded frames.
    if (owner.expandedFrames && (access & Opcodes.ACC_VOLATILE) == 0) {
      owner.plainFields.add(name);
    }
    return super.visitField(access, name, type, signature, value);
  }
}
