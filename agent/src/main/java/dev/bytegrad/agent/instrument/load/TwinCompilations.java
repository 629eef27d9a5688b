package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.companion.Companion;
import dev.bytegrad.agent.instrument.companion.CompanionCompiler;
import dev.bytegrad.agent.instrument.companion.TwinSource;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.agent.rules.Signatures;
import dev.bytegrad.core.TwinStates;
import dev.bytegrad.core.companion.CompanionDefiner;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.hooks.UnrecordableCalls;
import dev.bytegrad.internal.rules.RuleBody;
import dev.bytegrad.internal.rules.RuledMethod;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Compiles each twin when a prologue first asks for it, and defines its companion. */
final class TwinCompilations {
  /**
   * How long to wait for another thread's compilation before doing the same work. That thread may
   * be waiting for a class loader that this one has locked.
   */
  private static final int PATIENCE_SECONDS = 2;

  private record Compiled(Companion companion, Revocation revocation) {}

  private final AgentParts agent;

  /** The first result for each twin that is being defined, which all racing threads then use. */
  private final Map<Integer, Compiled> defining = new ConcurrentHashMap<>();

  /** The reason for each twin that cannot exist. */
  private final Map<Integer, String> failures = new ConcurrentHashMap<>();

  TwinCompilations(AgentParts agent) {
    this.agent = agent;
  }

  /** Whether the twin can now be called. If it never can, the caller's recordings are refused. */
  boolean compile(int twin) {
    if (AgentWork.isRunning()) {
      return false;
    }
    boolean outermost = AgentWork.begin();
    try {
      if (!failures.containsKey(twin)) {
        StackHeadroom.execute(new Request(twin));
      }
      String reason = failures.get(twin);
      if (reason != null) {
        UnrecordableCalls.entered(reason);
      }
      return reason == null;
    } finally {
      AgentWork.end(outermost);
    }
  }

  private final class Request implements Runnable {
    private final int twin;

    Request(int twin) {
      this.twin = twin;
    }

    @Override
    public void run() {
      boolean outermost = AgentWork.begin();
      boolean interrupted = Thread.interrupted();
      TwinNumbers.TwinMethod method = agent.twins.find(twin);
      boolean locked = false;
      try {
        try {
          locked = method.version().lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
        if (!TwinStates.isReady(twin)) {
          install(twin, method);
        }
      } finally {
        if (locked) {
          method.version().lock.unlock();
        }
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
        AgentWork.end(outermost);
      }
    }
  }

  private void install(int twin, TwinNumbers.TwinMethod method) {
    ClassVersion version = method.version();
    String key = version.scan(agent.unrecordable).twinSites.get(method.site()).key();
    Class<?> host = version.type();
    if (!discoverRules(twin, host)) {
      return;
    }
    version.loadCallees(agent.unrecordable);
    if (agent.progress.takeMayHaveMissed()) {
      new Retransformer(agent).rewriteMissed();
    }
    try {
      define(twin, host, generate(twin, method, host, key));
    } catch (LinkageError | RuntimeException e) {
      ClassRewriter.reportUnlessLimit(version.name, e);
      failures.put(
          twin,
          agent.unrecordable.failed(host.getClassLoader(), version.name, key, Faults.describe(e)));
    }
  }

  private Compiled generate(int twin, TwinNumbers.TwinMethod method, Class<?> host, String key) {
    ClassVersion version = method.version();
    ClassScan scan = version.scan(agent.unrecordable);
    ClassPolicy policy = new ClassPolicy(agent, host.getClassLoader(), version.name);
    TwinSource source =
        new TwinSource(scan.bytes, key, scan.referring.contains(key) ? policy : null);

    IntSupplier successors =
        new IntSupplier() {
          @Override
          public int getAsInt() {
            return agent.twins.reserveAnother(method);
          }
        };
    Revocation revocation = new Revocation();
    Sources sources = new InlineSources(agent, host, scan.bytes, revocation);
    CompanionCompiler compiler = new CompanionCompiler(host, source, policy, twin, successors);
    if (method.kind() == TwinNumbers.TwinKind.PLAIN) {
      return new Compiled(compiler.plain(), revocation);
    }
    RuledMethod ruled =
        method.kind() == TwinNumbers.TwinKind.ENTRY && !source.isBridge()
            ? ruled(method, host, key, source)
            : null;
    if (ruled != null) {
      return new Compiled(
          compiler.applying(ruled.rules().get(0).toString(), ruled.dispatcher()), revocation);
    }
    Companion companion = compiler.compile(sources, scan.elementary.contains(key));
    if (policy.checksCalls()) {
      agent.loaders.noteOpaqueCaller(host.getClassLoader(), revocation);
    }
    return new Compiled(companion, revocation);
  }

  /** The method with its rules, or null if it has none. */
  private @Nullable RuledMethod ruled(
      TwinNumbers.TwinMethod method, Class<?> host, String key, TwinSource source) {
    RuleInstallation installation = agent.progress.rules();
    String name = key.substring(0, key.indexOf('('));
    String descriptor = key.substring(name.length());
    List<RuleBody> rules =
        installation == null
            ? List.of()
            : installation.rulesOf(host, name, descriptor, source.isStatic());
    if (rules.isEmpty()) {
      return null;
    }
    MethodType type = Signatures.operands(host, descriptor, source.isStatic());
    return new RuledMethod(
        host,
        name,
        type,
        source.isStatic(),
        Sites.number(source.location(), host.getName()),
        rules,
        new RuledForms(agent, this, method, name, type));
  }

  /**
   * Reads the rules that the jars of a new class loader list. If one is wrong, none of its code
   * records.
   */
  private boolean discoverRules(int twin, Class<?> host) {
    RuleInstallation installation = agent.progress.rules();
    try {
      if (installation != null) {
        installation.discover(host.getClassLoader());
      }
      return true;
    } catch (IllegalArgumentException e) {
      failures.put(
          twin,
          host.getName()
              + ", whose class loader has a faulty rule. "
              + e.getMessage()
              + " Mend that");
      return false;
    }
  }

  /** Takes no lock, since defining a class may take its loader's. */
  private void define(int twin, Class<?> host, Compiled own) {
    Compiled first = Objects.requireNonNullElse(defining.putIfAbsent(twin, own), own);
    if (!TwinStates.isReady(twin)) {
      Companion companion = first.companion();
      byte[] bytes = agent.dump.write(companion.bytes());
      first
          .revocation()
          .attach(
              CompanionDefiner.define(
                  host, companion.name().replace('/', '.'), bytes, companion.fields()));
      TwinStates.markReady(twin);
    }
    defining.remove(twin);
  }
}
