package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.agent.instrument.rewrite.HiddenClassWriter;
import dev.bytegrad.agent.linear.SparseFactorisation;
import dev.bytegrad.agent.options.Options;
import dev.bytegrad.agent.options.WarningOptions;
import dev.bytegrad.agent.rules.EarlyRuleCheck;
import dev.bytegrad.core.AgentServices;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.HiddenClassFactory;
import dev.bytegrad.core.linear.CompressedColumns;
import dev.bytegrad.core.linear.TriangularFactors;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Starts the agent, and passes the core's requests on to its parts. */
public final class Installation implements AgentServices {
  private final AgentParts agent;
  private final Transformer transformer;
  private final FirstRecordingSetup setup;
  private final TwinCompilations twins;
  private final long memory;
  private final WarningOptions warnings;

  private Installation(AgentParts agent, Options options) {
    this.agent = agent;
    memory = options.memory();
    warnings = options.warnings();
    transformer = new Transformer(agent);
    setup = new FirstRecordingSetup(agent, transformer);
    twins = new TwinCompilations(agent);
  }

  /**
   * Starts rewriting classes.
   *
   * @param late whether the program is running already
   */
  public static void install(
      Instrumentation instrumentation, Options options, BootCore core, boolean late) {
    AgentParts agent = new AgentParts(instrumentation, options, core);
    Installation installation = new Installation(agent, options);
    if (late) {
      core.complete();
    }
    if (!options.rules().classes().isEmpty()) {
      core.complete();
      EarlyRuleCheck.check(options.rules().classes());
    }
    installation.transformer.warmUp();
    Gate.install(installation);

    // Even before main, another agent or a cache of classes may have loaded some.
    if (new Retransformer(agent).rewritePrograms(installation.transformer) || late) {
      installation.setup.expectEarlyReferences();
    }
  }

  /** What watching needs of the agent that is running. */
  public static WatchSupport watchSupport() {
    Installation running = (Installation) Gate.agent();
    return new WatchSupport(running.agent);
  }

  @Override
  public @Nullable String prepare() {
    StackHeadroom.execute(setup);
    return setup.failure();
  }

  @Override
  public boolean isPrepared() {
    return agent.progress.isDone();
  }

  @Override
  public void completeCore() {
    agent.core.complete();
  }

  @Override
  public boolean compileTwin(int twin) {
    return twins.compile(twin);
  }

  @Override
  public void explain(int number) {
    agent.explainer.print(number);
  }

  @Override
  public HiddenClassFactory hiddenClasses() {
    return new HiddenClassWriter(agent.explainer, agent.dump);
  }

  @Override
  public @Nullable String reasonUnrecordable(Class<?> type, String method) {
    return agent.unrecordable.reason(type, method);
  }

  @Override
  public Class<?> bridge(Class<?> type) {
    return agent.bridges.of(type);
  }

  @Override
  public List<String> doubleFields(Class<?> type, boolean statics) {
    List<String> names = new ArrayList<>();
    byte[] bytes = LoadedClassFiles.of(type);
    if (bytes != null) {
      ClassNode file = new ClassNode();
      new ClassReader(bytes).accept(file, ClassReader.SKIP_CODE);
      for (FieldNode field : file.fields) {
        if (field.desc.equals("D") && ((field.access & Opcodes.ACC_STATIC) != 0) == statics) {
          names.add(field.name);
        }
      }
    }
    return names;
  }

  @Override
  public long sizeOf(Object object) {
    return agent.instrumentation.getObjectSize(object);
  }

  @Override
  public boolean isOwn(String className) {
    return agent.own.containsNamed(className);
  }

  @Override
  public String failures() {
    return agent.unrecordable.failures();
  }

  @Override
  public void addRules(Class<?> rules) {
    RuleInstallation installation = Objects.requireNonNull(agent.progress.rules());
    StackHeadroom.execute(() -> installation.add(rules));
  }

  @Override
  public MethodHandle ruledCall(Class<?> owner, String method) {
    return Objects.requireNonNull(agent.progress.rules()).ruledCall(owner, method);
  }

  @Override
  public boolean isRuledAtCalls(String method) {
    return agent.ruledNames.isRuledAtCalls(method);
  }

  @Override
  public @Nullable TriangularFactors factorise(CompressedColumns matrix) {
    return SparseFactorisation.of(matrix);
  }

  @Override
  public long memory() {
    return memory;
  }

  @Override
  public boolean ignoresWarningsIn(String className) {
    return warnings.ignores(className);
  }

  @Override
  public boolean failsOnWarnings() {
    return warnings.fail();
  }
}
