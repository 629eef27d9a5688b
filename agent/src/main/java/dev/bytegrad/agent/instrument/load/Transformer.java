package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.MathLibrary;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.rewrite.EarlyReferenceRewriter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.agent.instrument.splice.Splicer;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodTooLargeException;

/** Sees every class that loads or is retransformed. The JVM would swallow whatever it throws. */
final class Transformer implements ClassFileTransformer {
  private static final String HIDDEN_CORE =
      "its class loader does not find dev.bytegrad.core in the boot loader. Add dev.bytegrad.core"
          + " and dev.bytegrad.core.* to org.osgi.framework.bootdelegation, or your container's like";

  /** Makes a retransformation fail. Null would have it succeed, and drop the stubs. */
  private static final byte[] NOT_A_CLASS = {0};

  private final AgentParts agent;
  private final OlderRuntimes olderRuntimes;

  private volatile @Nullable Predicate<byte[]> compiledAtLoad;

  private volatile @Nullable EarlyReferenceRewriter relinking;

  Transformer(AgentParts agent) {
    this.agent = agent;
    olderRuntimes = new OlderRuntimes(agent.own);
  }

  /** Has the class files that pass a test get their recording code as they load, and no stubs. */
  void compileAtLoad(Predicate<byte[]> test) {
    compiledAtLoad = test;
  }

  /** Has a pass run over each class before all other rewriting, from now on. */
  void relinkWith(EarlyReferenceRewriter pass) {
    relinking = pass;
  }

  /**
   * Runs once before the transformer is registered. Else loading a class that it needs would call
   * it, and it would need that class again.
   */
  void warmUp() {
    transform(getClass().getClassLoader(), "dev/bytegrad/agent/Agent", null, null, new byte[0]);
  }

  /** Whether a class of the JDK is changed. */
  static boolean changesJdk(String name, byte[] bytes) {
    return ClassRewriter.isPatched(name)
        || (JdkClasses.reasonToSkip(name) == null && !new ClassScan(bytes, true, null).isEmpty());
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String className,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    boolean jdk = JdkClasses.defines(loader);
    if (jdk && !agent.progress.rewritesJdk()) {
      return null;
    }
    String name = className;
    try {
      name = name != null ? name : new ClassReader(bytes).getClassName();
      if (isAccessor(name) || (!jdk && agent.unrecordable.test(name))) {
        return null;
      }
      byte[] source = source(loader, name, redefined, bytes);
      byte[] result;
      if (agent.own.contains(name)) {
        result = olderRuntimes.replacement(loader, domain, name);
      } else {
        result =
            jdk
                ? jdkClass(loader, name, redefined != null, source)
                : program(loader, name, redefined, source);
      }
      return result == null && source == bytes
          ? null
          : agent.dump.write(result != null ? result : source);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return name == null ? null : crashed(loader, name, redefined, e);
    }
  }

  /** The bytes to rewrite: those of the last hot swap, if any, and relinked. */
  private byte[] source(
      @Nullable ClassLoader loader, String name, @Nullable Class<?> redefined, byte[] bytes) {
    ClassPlan plan = redefined == null ? null : agent.loaders.plan(redefined);
    if (redefined == null || plan == null) {
      return relinked(loader, name, bytes);
    }
    boolean ours = plan.isCompilingHere() || Retransformer.isRetransforming();
    byte[] latest = ours ? plan.hotSwaps.current(redefined, bytes) : bytes;
    byte[] source = relinked(loader, name, latest);
    if (!ours) {
      plan.noteChangeByOthers(redefined, bytes);
    }
    if (!ours || source != latest) {
      plan.asSource.noteChanged();
    } else {
      plan.asSource.checkForLaterAgents(redefined, agent.progress.pools());
    }
    return source;
  }

  private byte[] relinked(@Nullable ClassLoader loader, String name, byte[] bytes) {
    EarlyReferenceRewriter pass = relinking;
    return pass != null
            && !OwnClasses.isMachinery(name)
            && pass.changes(bytes)
            && agent.loaders.seesCore(loader)
        ? pass.apply(bytes)
        : bytes;
  }

  private byte @Nullable [] crashed(
      @Nullable ClassLoader loader, String name, @Nullable Class<?> redefined, Throwable cause) {
    ClassPlan plan = redefined == null ? null : agent.loaders.plan(redefined);
    if (plan != null && plan.isCompilingHere()) {
      plan.noteCrash(cause);
      return NOT_A_CLASS;
    }
    if (redefined == null) {
      agent.loaders.of(loader).plans.remove(name);
    }
    // A class with twins is not marked as failed: the JVM rejects bytes that lack them, and keeps
    // the class as it was.
    if (plan == null || plan.twins.isEmpty()) {
      agent.unrecordable.failed(loader, name, null, Faults.describe(cause));
    }
    return null;
  }

  /**
   * Whether a class is one of the many accessors that JDK 17 generates for reflection. They only
   * move values, and so need no rewriting.
   */
  private static boolean isAccessor(String name) {
    return name.startsWith("jdk/internal/reflect/Generated");
  }

  private byte @Nullable [] jdkClass(
      @Nullable ClassLoader loader, String name, boolean again, byte[] bytes) {
    agent.loaders.noteJdkClass(name.replace('/', '.'));
    if (!changesJdk(name, bytes)) {
      return null;
    }
    ClassPlan plan = new ClassPlan(Set.of(), 0, false, false);
    PlannedPolicy policy = new PlannedPolicy(agent, plan, loader, name, again, null);
    return generate(new ClassScan(bytes, true, null), plan, policy, false);
  }

  private byte @Nullable [] program(
      @Nullable ClassLoader loader, String name, @Nullable Class<?> redefined, byte[] bytes) {
    boolean first = redefined == null;
    if (MathLibrary.recognise(name, bytes)) {
      agent.core.defineOps();
    }
    ClassScan scan = new ClassScan(bytes, false, agent.unrecordable.exclusion());
    if (!scan.natives.isEmpty()) {
      agent.unrecordable.declaresNatives(name, scan.natives);
    }
    ClassPlan plan = first ? null : agent.loaders.of(loader).plans.get(name);
    if (plan == null && scan.isEmpty()) {
      return null;
    }
    if (!agent.loaders.seesCore(loader)) {
      agent.unrecordable.failed(loader, name, null, HIDDEN_CORE);
      return null;
    }
    if (plan == null) {
      plan = newPlan(scan, first);
      agent.loaders.of(loader).plans.put(name, plan);
    }
    InlineSources sources =
        redefined != null && plan.isCompilingHere()
            ? new InlineSources(agent, redefined, bytes)
            : null;
    PlannedPolicy policy = new PlannedPolicy(agent, plan, loader, name, !first, sources);
    byte[] result = generate(scan, plan, policy, first && policy.wantsNone(scan));
    if (first) {
      plan.asSource.notePassedOn(result);
    }
    return result;
  }

  private ClassPlan newPlan(ClassScan scan, boolean first) {
    Predicate<byte[]> test = compiledAtLoad;
    boolean lacksInitialiser =
        !agent.progress.rewritesJdk() && scan.sensitive.contains(PlannedPolicy.INITIALISER);
    ClassPlan plan =
        new ClassPlan(
            first ? twins(scan) : Set.of(),
            scan.sensitive.size(),
            lacksInitialiser,
            first && test != null && test.test(scan.bytes));
    plan.asSource.keep(scan.bytes, scan);
    return plan;
  }

  private static Set<String> twins(ClassScan scan) {
    Set<String> twins = new HashSet<>();
    for (String method : scan.sensitive) {
      // A constructor gets no twin: a second one would confuse frameworks that expect exactly one.
      if (!method.startsWith("<")) {
        twins.add(method);
      }
    }
    return twins;
  }

  /**
   * The new class file.
   *
   * @param stubsOnly whether splicing may be tried first
   */
  private static byte[] generate(
      ClassScan scan, ClassPlan plan, PlannedPolicy policy, boolean stubsOnly) {
    try {
      byte[] spliced = stubsOnly ? Splicer.splice(scan, plan.twins) : null;
      return spliced != null ? spliced : rewrite(scan, plan, policy);
    } catch (RuntimeException e) {
      ClassRewriter.reportUnlessTooLarge(scan, e);
      throw e;
    }
  }

  private static byte[] rewrite(ClassScan scan, ClassPlan plan, PlannedPolicy policy) {
    while (true) {
      try {
        return ClassRewriter.rewrite(scan, policy);
      } catch (MethodTooLargeException e) {
        String method = ClassRewriter.original(e.getMethodName(), e.getDescriptor());
        if (!plan.overflowed(method)) {
          throw e;
        }
        policy.failed(method, ClassRewriter.TOO_LARGE);
      }
    }
  }
}
