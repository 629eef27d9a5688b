package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.MathLibrary;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.rewrite.EarlyReferenceRewriter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.CompanionNames;
import dev.bytegrad.core.hooks.reflect.SourceFiles;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Sees every class that loads or is retransformed. The JVM would swallow whatever it throws. */
final class Transformer implements ClassFileTransformer {
  private static final String HIDDEN_CORE =
      "its class loader does not find dev.bytegrad.core in the boot loader. Add dev.bytegrad.core"
          + " and dev.bytegrad.core.* to org.osgi.framework.bootdelegation, or your container's like";

  private final AgentParts agent;
  private final OlderRuntimes olderRuntimes;
  private final LibraryJars libraries = new LibraryJars();

  private volatile @Nullable EarlyReferenceRewriter relinking;

  Transformer(AgentParts agent) {
    this.agent = agent;
    olderRuntimes = new OlderRuntimes(agent.own);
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
    return JdkClasses.isPatched(name)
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
    if (jdk && !agent.progress.rewritesJdk() && !JdkClasses.isRewrittenAtOnce(className)) {
      return null;
    }
    String name = className;
    // Before the first recording no prologue can start the compiler, and the start should be quick.
    boolean outermost = agent.progress.rewritesJdk() && AgentWork.begin();
    try {
      name = name != null ? name : new ClassReader(bytes).getClassName();
      if (isAccessor(name)
          || CompanionNames.isCompanion(name)
          || (!jdk && agent.unrecordable.test(name))) {
        return null;
      }
      byte[] source = source(loader, name, redefined, bytes);
      byte[] result;
      if (agent.own.contains(name) && !OwnClasses.isShippedRule(name)) {
        result = olderRuntimes.replacement(loader, domain, name);
      } else {
        result =
            jdk
                ? jdkClass(loader, name, source)
                : program(loader, name, redefined == null, domain, source);
      }
      if (result == null && source == bytes) {
        return null;
      }
      noteChanged(name, redefined != null, source);
      return agent.dump.write(result != null ? result : source);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      if (name != null) {
        agent.unrecordable.failed(loader, name, null, Faults.describe(e));
      }
      return null;
    } finally {
      AgentWork.end(outermost);
    }
  }

  /** The bytes to rewrite: those of the last hot swap, if any, and relinked. */
  private byte[] source(
      @Nullable ClassLoader loader, String name, @Nullable Class<?> redefined, byte[] bytes) {
    ClassPlan plan = redefined == null ? null : agent.loaders.plan(redefined);
    if (redefined == null || plan == null) {
      return relinked(loader, name, bytes);
    }
    boolean ours = Retransformer.isRetransforming();
    byte[] latest = ours ? plan.hotSwaps.current(redefined, bytes) : bytes;
    byte[] source = relinked(loader, name, latest);
    if (!ours) {
      plan.hotSwaps.offer(redefined, bytes);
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

  /**
   * Whether a class is one of the many accessors that JDK 17 generates for reflection. They only
   * move values, and so need no rewriting.
   */
  private static boolean isAccessor(String name) {
    return name.startsWith("jdk/internal/reflect/Generated");
  }

  private void noteChanged(String name, boolean again, byte[] bytes) {
    agent.progress.noteTransformation();
    if (again && agent.core.isComplete()) {
      ClassNode file = new ClassNode();
      new ClassReader(bytes).accept(file, ClassReader.SKIP_CODE);
      if (file.sourceFile != null) {
        SourceFiles.remember(name.replace('/', '.'), file.sourceFile);
      }
    }
  }

  private byte @Nullable [] jdkClass(@Nullable ClassLoader loader, String name, byte[] bytes) {
    agent.loaders.noteJdkClass(name.replace('/', '.'));
    if (!changesJdk(name, bytes)) {
      return null;
    }
    return new ClassChange(
            agent, loader, new ClassScan(bytes, true, null), agent.loaders.of(loader).plan(name))
        .apply(false);
  }

  private byte @Nullable [] program(
      @Nullable ClassLoader loader,
      String name,
      boolean first,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (first) {
      libraries.note(domain);
    }
    if (MathLibrary.recognise(name, bytes)) {
      agent.core.defineOps();
    }
    ClassScan scan =
        new ClassScan(bytes, false, agent.unrecordable.exclusion(), agent.ruledNames.in(name));
    if (!scan.natives.isEmpty()) {
      agent.unrecordable.declaresNatives(name, scan.natives);
    }
    if (scan.isEmpty()) {
      return null;
    }
    if (!agent.loaders.seesCore(loader)) {
      agent.unrecordable.failed(loader, name, null, HIDDEN_CORE);
      return null;
    }
    ClassPlan plan = agent.loaders.of(loader).plan(name);
    plan.asSource.keep(scan);
    byte[] result = new ClassChange(agent, loader, scan, plan).apply(libraries.include(domain));
    if (first) {
      plan.asSource.notePassedOn(result);
    }
    return result;
  }
}
