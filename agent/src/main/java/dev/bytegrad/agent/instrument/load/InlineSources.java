package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.compiler.inline.Source;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.hooks.InliningHooks;
import dev.bytegrad.core.hooks.reflect.ConstantPools;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The classes that one filling may copy code from: its own, and small ones that hold doubles. */
final class InlineSources implements Sources {
  /** What a plan knows of its class as a source. */
  static final class Original {
    private static final int LARGEST = 24 << 10;
    private static final int POOL_COUNT = 8;

    private byte @Nullable [] bytes;
    private int constants;
    private boolean changed;
    private boolean copied;

    /** Keeps a class file as the agent got it, which is not always what its loader has. */
    synchronized void keep(byte[] file, ClassScan scan) {
      for (String method : scan.sensitive) {
        if (file.length <= LARGEST && method.startsWith("<init>(") && method.contains("D)")) {
          bytes = file;
        }
      }
    }

    /** Notes the class file that the agent passed on as the class loaded. */
    synchronized void passOn(byte[] file) {
      constants = (file[POOL_COUNT] & 0xFF) << 8 | (file[POOL_COUNT + 1] & 0xFF);
    }

    /**
     * Looks whether a later agent changed that file: a copy would lack its advice. Only the length
     * of the constant pool shows it, and only until the first retransformation.
     */
    synchronized void check(Class<?> type, @Nullable ConstantPools pools) {
      try {
        if (constants != 0 && (pools == null || pools.constants(type) != constants)) {
          change();
        }
      } catch (ReflectiveOperationException e) {
        change();
      }
      constants = 0;
    }

    /** Notes that someone else has changed the class, perhaps after the agent saw it. */
    synchronized void change() {
      changed = true;
      bytes = null;
      if (copied) {
        InliningHooks.revoked = true;
      }
    }

    private synchronized void copy() {
      copied = true;
      if (changed) {
        InliningHooks.revoked = true;
      }
    }

    private synchronized byte @Nullable [] bytes(byte @Nullable [] current) {
      return changed ? null : current != null ? current : bytes;
    }
  }

  private final Installation agent;
  private final Class<?> caller;
  private final byte[] callerBytes;
  private final Map<String, @Nullable Source> found = new HashMap<>();
  private Class<?> @Nullable [] loaded;

  InlineSources(Installation agent, Class<?> caller, byte[] callerBytes) {
    this.agent = agent;
    this.caller = caller;
    this.callerBytes = callerBytes;
  }

  @Override
  public @Nullable Source find(String name) {
    if (!found.containsKey(name)) {
      found.put(name, InliningHooks.revoked || LibraryMethods.isFastMath(name) ? null : read(name));
    }
    return found.get(name);
  }

  @Override
  public void used(Source source) {
    ClassPlan plan = agent.loaders.plan(source.type);
    if (plan != null) {
      plan.asSource.copy();
    }
    if (!source.type.getProtectionDomain().equals(caller.getProtectionDomain())) {
      SourcePlace.inlinedFromLibrary(source.fileName());
    }
  }

  private @Nullable Source read(String name) {
    String dotted = name.replace('/', '.');
    boolean own = dotted.equals(caller.getName());
    ClassPlan plan = agent.loaders.of(caller.getClassLoader()).plans.get(name);
    byte[] bytes = plan == null ? null : plan.asSource.bytes(own ? callerBytes : null);
    Class<?> type = own ? caller : bytes == null ? null : loaded(dotted);
    if (plan == null || bytes == null || type == null) {
      return null;
    }
    plan.asSource.check(type, agent.pools);
    return plan.asSource.bytes(bytes) == null ? null : new Source(type, bytes);
  }

  /** Never by name: a class that loads within the transformer is not shown to it. */
  private @Nullable Class<?> loaded(String name) {
    if (loaded == null) {
      loaded = agent.instrumentation.getInitiatedClasses(caller.getClassLoader());
    }
    for (Class<?> type : loaded) {
      if (type.getModule().equals(caller.getModule()) && type.getName().equals(name)) {
        return type;
      }
    }
    return null;
  }
}
