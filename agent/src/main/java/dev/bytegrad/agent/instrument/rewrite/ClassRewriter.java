package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.jdk.JdkPatches;
import dev.bytegrad.agent.instrument.prologue.ClassHeader;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.hooks.reflect.StackTraces;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Rewrites one class. A method that may meet an active value gets a prologue, which leads to its
 * recording code while anything is being recorded.
 *
 * <p>That code is in a twin where one can be added, so that the original stays small enough to be
 * inlined as before. Otherwise it is in place, before the original. Either is a stub until its
 * first use: most never run, and compiling them all would multiply the time to start.
 */
public final class ClassRewriter extends ClassVisitor {
  /** Why a method with no room for recording code is refused. */
  public static final String TOO_LARGE =
      "the method is too large, and would pass the JVM's limit of 64 KB. Split it";

  private final ClassScan scan;
  private final RewritePolicy policy;
  private final ClassHeader owner;

  /**
   * The methods that get recording code. The policy is asked once, before rewriting begins, because
   * another thread may add methods to the plan meanwhile.
   */
  private final Set<String> wanted;

  private ClassRewriter(ClassWriter out, ClassScan scan, RewritePolicy policy, Set<String> wanted) {
    super(Opcodes.ASM9, out);
    this.scan = scan;
    this.policy = policy;
    this.wanted = wanted;
    owner = new ClassHeader(!wanted.isEmpty());
  }

  /** The rewritten class file. Methods that stay as they are are copied as bytes. */
  public static byte[] rewrite(ClassScan scan, RewritePolicy policy) {
    Set<String> wanted = new HashSet<>();
    for (String method : scan.sensitive) {
      if (policy.isWanted(method)) {
        wanted.add(method);
      }
    }
    ClassWriter out = new ClassWriter(scan.reader, 0);
    int flags = wanted.isEmpty() ? 0 : ClassReader.EXPAND_FRAMES;
    scan.reader.accept(new ClassRewriter(out, scan, policy, wanted), flags);
    return out.toByteArray();
  }

  /** Reports a crash of the rewriter. Meeting one of the JVM's limits is no fault of the agent. */
  public static void reportUnlessTooLarge(ClassScan scan, RuntimeException cause) {
    if (!(cause instanceof ClassTooLargeException || cause instanceof MethodTooLargeException)) {
      Faults.report(
          "the rewriter crashed on " + scan.reader.getClassName().replace('/', '.'), cause);
    }
  }

  /** Whether a class of the JDK gets patches, whatever a scan finds in it. */
  public static boolean isPatched(String name) {
    return JdkPatches.appliesTo(name);
  }

  /** The method that a twin's name and descriptor stand for. */
  public static String original(String name, String descriptor) {
    return name.replace(StackTraces.TWIN, "").concat(descriptor);
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String parent,
      String @Nullable [] interfaces) {
    owner.version = version;
    owner.access = access;
    owner.name = name;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public void visitSource(@Nullable String source, @Nullable String debug) {
    owner.source = source;
    if (source != null) {
      policy.noteSourceFile(source);
    }
    super.visitSource(source, debug);
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String type, @Nullable String signature, @Nullable Object value) {
    if (owner.expandedFrames && (access & Opcodes.ACC_VOLATILE) == 0) {
      owner.plainFields.add(name);
    }
    return super.visitField(access, name, type, signature, value);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    PrologueEmitter method = new PrologueEmitter(owner, access, name, descriptor);
    String key = method.key();
    MethodVisitor twin = policy.hasTwin(key) ? declareTwin(method) : null;
    MethodVisitor patched = policy.isJdk() ? JdkPatches.patch(out, method, policy) : null;
    if (patched != null) {
      return patched;
    }
    if (twin != null && scan.waiting.contains(key) && !policy.isUntouchable(key)) {
      out = new WorkerLoopRewriter(out, owner, policy);
    }
    boolean skipped = policy.isJdk() && JdkClasses.reasonToSkip(owner.name) != null;
    if (skipped || policy.isUntouchable(key) || !scan.sensitive.contains(key)) {
      forwardToOriginal(twin, method);
    } else if (wanted.contains(key)) {
      out = new TwinCompiler(out, twin, method, scan.elementary.contains(key), policy);
    } else if (!name.equals("<clinit>")) {
      out = stubs(out, twin, method);
    }
    return scan.referring.contains(key) ? new MethodReferenceRewriter(out, policy) : out;
  }

  /** Private and synthetic, so that neither frameworks nor a default serialVersionUID see it. */
  private MethodVisitor declareTwin(PrologueEmitter method) {
    int kept = method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_STRICT);
    int access = kept | Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
    return super.visitMethod(access, twinName(method), method.descriptor, null, null);
  }

  private MethodVisitor stubs(
      MethodVisitor out, @Nullable MethodVisitor twin, PrologueEmitter method) {
    if (twin != null) {
      twin.visitCode();
      method.stub(twin, twinName(method));
      end(twin, method);
    }
    boolean elementary = scan.elementary.contains(method.key());
    return new Prologue(out, method) {
      @Override
      protected void whileRecording(MethodVisitor code, Label idle) {
        if (elementary) {
          method.ifPassive(code, idle);
        }
        if (twin != null) {
          method.forward(code, twinName(method));
        } else {
          method.stub(code, method.name);
        }
      }
    };
  }

  /** Fills a twin that is no longer needed, but that a running stub may still call. */
  static void forwardToOriginal(@Nullable MethodVisitor twin, PrologueEmitter method) {
    if (twin != null) {
      twin.visitCode();
      method.forward(twin, method.name);
      end(twin, method);
    }
  }

  static String twinName(PrologueEmitter method) {
    return method.name.concat(StackTraces.TWIN);
  }

  private static void end(MethodVisitor twin, PrologueEmitter method) {
    twin.visitMaxs(method.slots() + 2, method.slots());
    twin.visitEnd();
  }
}
