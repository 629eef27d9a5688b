package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.jdk.JdkPatches;
import dev.bytegrad.agent.instrument.prologue.HeaderReader;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;

/**
 * Makes the changes to a class that need its code parsed: method references, workers' loops,
 * patches to the JDK, and recording code for the methods that can have no twin.
 */
public final class ClassRewriter extends HeaderReader {
  /** Why a method with no room for recording code is refused. */
  public static final String TOO_LARGE =
      "the method is too large, and would pass the JVM's limit of 64 KB. Split it";

  private final ClassScan scan;
  private final RewritePolicy policy;

  /** The methods that get recording code in place. */
  private final Set<String> wanted;

  private ClassRewriter(ClassWriter out, ClassScan scan, RewritePolicy policy, Set<String> wanted) {
    super(out, !wanted.isEmpty());
    this.scan = scan;
    this.policy = policy;
    this.wanted = wanted;
  }

  /**
   * The rewritten class file. Methods that stay as they are are copied as bytes.
   *
   * @param file the class that was scanned, perhaps with prologues spliced in since
   */
  public static byte[] rewrite(byte[] file, ClassScan scan, RewritePolicy policy) {
    Set<String> wanted = new HashSet<>();
    for (String method : scan.sensitive) {
      if (policy.isWanted(method)) {
        wanted.add(method);
      }
    }

    ClassReader in = new ClassReader(file);
    ClassWriter out = new ClassWriter(in, 0);
    in.accept(
        new ClassRewriter(out, scan, policy, wanted),
        wanted.isEmpty() ? 0 : ClassReader.EXPAND_FRAMES);
    return out.toByteArray();
  }

  /**
   * Reports a crash on the class with this internal name. It is no fault of the agent to meet one
   * of the JVM's limits, or a class that is missing.
   */
  public static void reportUnlessLimit(String name, Throwable cause) {
    boolean tooLarge =
        cause instanceof ClassTooLargeException || cause instanceof MethodTooLargeException;
    Throwable root = cause.getCause();
    boolean missing =
        (root instanceof ReflectiveOperationException || root instanceof TypeNotPresentException)
            && !root.toString().contains("dev.bytegrad.core");
    if (!tooLarge && !missing) {
      Faults.report("the rewriter crashed on " + name.replace('/', '.'), cause);
    }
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

    MethodVisitor patched =
        policy.isJdk() && JdkClasses.isPatched(owner.name)
            ? JdkPatches.patch(out, method, policy)
            : null;
    if (patched != null) {
      return patched;
    }
    if (policy.isUntouchable(key)) {
      return out;
    }
    if (wanted.contains(key)) {
      out = new InPlaceCompiler(out, method, scan.elementary.contains(key), policy);
    } else if (scan.waiting.contains(key)) {
      out = new WorkerLoopRewriter(out, method, policy);
    }
    return scan.referring.contains(key) ? new MethodReferenceRewriter(out, policy) : out;
  }
}
