package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.diagnostics.ClassDump;
import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.instrument.jdk.MathBridge;
import dev.bytegrad.agent.instrument.prologue.ClassHeader;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.HiddenClassFactory;
import java.lang.invoke.MethodType;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes the files of hidden classes, which no transformer sees and none can change later. */
public final class HiddenClassWriter implements HiddenClassFactory, Opcodes {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String HANDLES = "java/lang/invoke/MethodHandles";
  private static final String HANDLE = "java/lang/invoke/MethodHandle";

  private final Explainer explainer;
  private final ClassDump dump;

  public HiddenClassWriter(Explainer explainer, ClassDump dump) {
    this.explainer = explainer;
    this.dump = dump;
  }

  @Override
  public byte[] rewriteHidden(byte[] bytes) {
    ClassScan scan;
    try {
      scan = new ClassScan(bytes, false, null);
    } catch (RuntimeException e) {
      return bytes; // The JVM will say what is wrong with the file.
    }
    return scan.isEmpty() ? bytes : rewrite(scan);
  }

  private byte[] rewrite(ClassScan scan) {
    try {
      Gate.agent().completeCore();
      return dump.writeHidden(ClassRewriter.rewrite(scan.bytes, scan, new AllAtOnce(explainer)));
    } catch (RuntimeException e) {
      ClassRewriter.reportUnlessLimit(scan.reader.getClassName(), e);
      return scan.bytes; // Its arithmetic will damage handles, which are then refused.
    }
  }

  @Override
  public byte[] referenceWrapper(
      Class<?> host, List<Class<?>> interfaces, String name, List<MethodType> types) {
    String self = Type.getInternalName(host).replace('+', '_') + "$$Lambda$bytegrad";
    String[] names = new String[interfaces.size()];
    for (int i = 0; i < names.length; i++) {
      names[i] = Type.getInternalName(interfaces.get(i));
    }
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    out.visit(V17, ACC_FINAL | ACC_SYNTHETIC, self, null, "java/lang/Object", names);
    out.visitField(ACC_PRIVATE | ACC_FINAL, "plain", OBJECT, null, null);
    out.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "CODE", "L" + HANDLE + ";", null, null);
    initialiser(out.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null), self);
    constructor(out.visitMethod(0, "<init>", "(" + OBJECT + ")V", null, null), self);
    MethodVisitor replace = out.visitMethod(ACC_PRIVATE, "writeReplace", "()" + OBJECT, null, null);
    loadPlain(replace, self);
    end(replace, ARETURN);
    for (MethodType type : types) {
      String descriptor = type.toMethodDescriptorString();
      forward(out.visitMethod(ACC_PUBLIC, name, descriptor, null, null), self, descriptor);
    }
    return dump.writeHidden(out.toByteArray());
  }

  private static void initialiser(MethodVisitor out, String self) {
    String lookup = "L" + HANDLES + "$Lookup;";
    out.visitMethodInsn(INVOKESTATIC, HANDLES, "lookup", "()" + lookup, false);
    out.visitLdcInsn("_");
    out.visitLdcInsn(Type.getObjectType(HANDLE));
    String descriptor = "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)" + OBJECT;
    out.visitMethodInsn(INVOKESTATIC, HANDLES, "classData", descriptor, false);
    out.visitTypeInsn(CHECKCAST, HANDLE);
    out.visitFieldInsn(PUTSTATIC, self, "CODE", "L" + HANDLE + ";");
    end(out, RETURN);
  }

  private static void constructor(MethodVisitor out, String self) {
    out.visitVarInsn(ALOAD, 0);
    out.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    out.visitVarInsn(ALOAD, 0);
    out.visitVarInsn(ALOAD, 1);
    out.visitFieldInsn(PUTFIELD, self, "plain", OBJECT);
    end(out, RETURN);
  }

  private static void forward(MethodVisitor out, String self, String descriptor) {
    out.visitFieldInsn(GETSTATIC, self, "CODE", "L" + HANDLE + ";");
    loadPlain(out, self);
    new PrologueEmitter(new ClassHeader(false), ACC_PUBLIC, "", descriptor).loadArguments(out);
    out.visitMethodInsn(
        INVOKEVIRTUAL, HANDLE, "invoke", "(" + OBJECT + descriptor.substring(1), false);
    end(out, Type.getReturnType(descriptor).getOpcode(IRETURN));
  }

  private static void loadPlain(MethodVisitor out, String self) {
    out.visitVarInsn(ALOAD, 0);
    out.visitFieldInsn(GETFIELD, self, "plain", OBJECT);
  }

  private static void end(MethodVisitor out, int opcode) {
    out.visitInsn(opcode);
    out.visitMaxs(0, 0);
  }

  /** Every method gets its recording code now, in place. */
  private record AllAtOnce(Explainer explainer) implements RewritePolicy {
    @Override
    public boolean isJdk() {
      return false;
    }

    @Override
    public boolean isWanted(String method) {
      return true;
    }

    @Override
    public String fusingObstacle() {
      return "a hidden class cannot be compiled again if the JVM rejects fused code";
    }

    @Override
    public String failed(String method, String cause) {
      return "a hidden class, which could not be rewritten: " + cause;
    }

    @Override
    public String bridge(String owner) {
      return Type.getInternalName(Gate.agent().bridge(MathBridge.original(owner)));
    }

    @Override
    public boolean maybeOpaque(String owner, String name, String descriptor, boolean virtual) {
      return !JdkClasses.owns(owner) && Descriptors.takesDoubles(descriptor);
    }
  }
}
