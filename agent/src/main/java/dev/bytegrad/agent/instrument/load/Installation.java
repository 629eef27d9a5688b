package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.jdk.MathBridge;
import dev.bytegrad.agent.options.Options;
import dev.bytegrad.core.AgentServices;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.hooks.reflect.ConstantPools;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** The running agent: its parts, and what the core asks of them. */
public final class Installation implements AgentServices {
  final Instrumentation instrumentation;
  final BootCore core;
  final OwnClasses own = new OwnClasses();
  final LoaderRecords loaders = new LoaderRecords();
  final UnrecordableCode opacity;
  final Transformer transformer = new Transformer(this);

  /** Compiles every method as its class loads, for the tests that verify whole libraries. */
  final boolean eager = Boolean.getBoolean("dev.bytegrad.eager");

  /** Reads the constants of loaded classes, from the first recording on. */
  volatile @Nullable ConstantPools pools;

  private final boolean late;
  private final long memory;
  private final Map<Class<?>, Class<?>> bridges = new ConcurrentHashMap<>();
  private volatile boolean prepared;
  private volatile @Nullable String failure;

  private Installation(
      Instrumentation instrumentation, Options options, BootCore core, boolean late) {
    this.late = late;
    this.instrumentation = instrumentation;
    this.core = core;
    opacity = new UnrecordableCode(options.filter(), own, loaders);
    memory = options.memory();
  }

  /**
   * Starts rewriting classes.
   *
   * @param late whether the program has loaded classes already
   */
  public static void install(
      Instrumentation instrumentation, Options options, BootCore core, boolean late) {
    Installation agent = new Installation(instrumentation, options, core, late);
    agent.failure = SelfTest.ofHardware();
    if (agent.eager || late) {
      core.complete();
    }
    agent.transformer.warmUp();
    Gate.install(agent);
    // Able to retransform, so that it runs after agents like JaCoCo that need the original bytes.
    instrumentation.addTransformer(agent.transformer, true);
    if (late) {
      new Retransformer(agent).rewritePrograms();
    }
  }

  @Override
  public @Nullable String prepare() {
    StackHeadroom.execute(
        new Runnable() {
          @Override
          public void run() {
            prepareOnce();
          }
        });
    return failure;
  }

  @Override
  public boolean isPrepared() {
    return prepared;
  }

  @Override
  public void compileStub(Class<?> type, String method) {
    StackHeadroom.execute(new StubCompilation(this, type, method));
  }

  @Override
  public @Nullable String opaque(Class<?> type, String method) {
    return opacity.reason(type, method);
  }

  @Override
  public Class<?> bridge(Class<?> type) {
    Class<?> bridge = bridges.get(type);
    return bridge != null ? bridge : makeBridge(type);
  }

  @Override
  public List<String> doubleFields(Class<?> type, boolean statics) {
    List<String> names = new ArrayList<>();
    byte[] bytes = LoaderRecords.bytesOf(type);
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
  public boolean isOwn(String className) {
    return className.startsWith("dev.bytegrad.") && own.contains(className.replace('.', '/'));
  }

  @Override
  public String failures() {
    return opacity.failures();
  }

  @Override
  public long memory() {
    return memory;
  }

  private synchronized void prepareOnce() {
    if (prepared || failure != null) {
      return;
    }
    try {
      core.complete();
      for (String name : ConstantPools.PACKAGES) {
        BootCore.export(instrumentation, name, Gate.class.getModule());
      }
      ConstantPools reader = new ConstantPools();
      pools = reader;
      failure = SelfTest.ofRecording();
      bridge(Math.class);
      new Retransformer(this).rewriteJdk();
      if (late) {
        new EarlyReferenceRepair(this, reader).repair();
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      failure = SelfTest.failed(UnrecordableCode.describe(e));
    }
    prepared = failure == null;
  }

  private Class<?> makeBridge(Class<?> type) {
    core.complete();
    byte[] bytes;
    try {
      bytes = MathBridge.of(type);
    } catch (AnalyzerException e) {
      throw new IllegalStateException("cannot make the bridge for " + type, e);
    }
    synchronized (bridges) {
      Class<?> bridge = bridges.get(type);
      if (bridge == null) {
        bridge = core.define(MathBridge.nameOf(type), bytes);
        bridges.put(type, bridge);
      }
      return bridge;
    }
  }
}
