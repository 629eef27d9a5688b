package dev.bytegrad.agent.compiler;

import dev.bytegrad.agent.bytecode.CodeSize;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.compiler.RecordingCode.Tier;
import dev.bytegrad.agent.compiler.fuse.Fuser;
import dev.bytegrad.agent.compiler.inline.Inliner;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.compiler.lower.PerOperationCompiler;
import dev.bytegrad.agent.diagnostics.Explanation;
import dev.bytegrad.agent.diagnostics.Faults;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** The pipeline: it tries each form of recording code in turn, and says why it passed one over. */
public final class RecordingCompiler {
  private static final String JIT_LIMIT = "the JIT's limit of 8,000 bytes";

  /** Room for the code that a twin with inlined callees begins with, to yield to a successor. */
  private static final int REVOCATION_TEST = 32;

  private final HostClass host;
  private final MethodNode method;
  private final CompilerSettings settings;
  private final Explanation explanation;

  private RecordingCompiler(
      HostClass host, MethodNode method, CompilerSettings settings, Explanation explanation) {
    this.host = host;
    this.method = withoutSubroutines(host, method);
    this.settings = settings;
    this.explanation = explanation;
  }

  /** The best recording code for a method with expanded frames, or null if none fits a method. */
  public static @Nullable RecordingCode compile(
      HostClass host, MethodNode method, CompilerSettings settings, Explanation explanation)
      throws AnalyzerException {
    RecordingCompiler compiler = new RecordingCompiler(host, method, settings, explanation);
    RecordingCode fused = compiler.mayFuse() ? compiler.fusedIfPossible() : null;
    return fused != null ? fused : compiler.perOperation();
  }

  /** The recording code of an elementary function, given a body that only calls the function. */
  public static RecordingCode compileElementary(HostClass host, MethodNode call)
      throws AnalyzerException {
    return RecordingCode.of(PerOperationCompiler.compile(host, call), Tier.ELEMENTARY);
  }

  private boolean mayFuse() {
    String obstacle = settings.fusingObstacle();
    if (obstacle == null && method.name.equals("<clinit>")) {
      obstacle = "a static initialiser runs only once";
    } else if (obstacle == null && CodeSize.of(method) >= CodeSize.JIT_LIMIT) {
      obstacle = "the method itself passes " + JIT_LIMIT;
    }
    if (obstacle != null) {
      explanation.note("not fused: " + obstacle);
    }
    return obstacle == null;
  }

  private @Nullable RecordingCode fusedIfPossible() {
    Explanation calls = explanation.draft();
    RecordingCode inlined = withCallees(calls);
    return inlined != null ? inlined : alone(calls);
  }

  /** Fused code with callees inlined. If there is none, the reasons go into {@code calls}. */
  private @Nullable RecordingCode withCallees(Explanation calls) {
    Explanation draft = explanation.draft();
    try {
      MethodNode body = Inliner.compile(host, method, settings.sources(), draft);
      if (body == null) {
        calls.adopt(draft);
        return null;
      }
      RecordingCode code = RecordingCode.of(body, Tier.INLINED);
      int slots = Descriptors.argumentSlots(method.access, method.desc);
      if (code.bytes() + REVOCATION_TEST + 2 * slots <= CodeSize.JIT_LIMIT) {
        explanation.adopt(draft);
        return code;
      }
      calls.note("nothing inlined: with its callees it would pass " + JIT_LIMIT);
    } catch (AnalyzerException | RuntimeException e) {
      calls.note("nothing inlined: " + crashed("inliner", e));
    }
    return null;
  }

  private @Nullable RecordingCode alone(Explanation calls) {
    try {
      RecordingCode code = RecordingCode.of(Fuser.compile(host, method, calls), Tier.FUSED);
      if (code.bytes() + settings.reservedBytes() <= CodeSize.JIT_LIMIT) {
        explanation.adopt(calls);
        return code;
      }
      explanation.note("not fused: that would pass " + JIT_LIMIT + ". Split the method");
    } catch (AnalyzerException | RuntimeException e) {
      explanation.note("not fused: " + crashed("fuser", e));
    }
    return null;
  }

  private @Nullable RecordingCode perOperation() throws AnalyzerException {
    MethodNode body = PerOperationCompiler.compile(host, method);
    RecordingCode code = RecordingCode.of(body, Tier.PER_OPERATION);
    int total = code.bytes() + settings.reservedBytes();
    if (total > CodeSize.JIT_LIMIT) {
      explanation.note(
          "interpreted: even this form passes "
              + JIT_LIMIT
              + ". Split the method, or add -XX:-DontCompileHugeMethods");
    }
    return total <= CodeSize.JVM_LIMIT ? code : null;
  }

  private String crashed(String pass, Exception cause) {
    String what = "the " + pass + " crashed";
    Faults.report(what + " on " + host.name().replace('/', '.') + "#" + method.name, cause);
    return what + " (" + Faults.describe(cause) + ")";
  }

  private static MethodNode withoutSubroutines(HostClass host, MethodNode method) {
    if ((host.version() & 0xFFFF) > Opcodes.V1_6) {
      return method;
    }
    MethodNode copy =
        new JSRInlinerAdapter(null, method.access, method.name, method.desc, null, null);
    method.accept(copy);
    method.instructions.resetLabels();
    return copy;
  }
}
