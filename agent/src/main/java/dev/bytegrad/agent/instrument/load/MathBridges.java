package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.diagnostics.ClassDump;
import dev.bytegrad.agent.instrument.jdk.MathBridge;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Defines each {@link MathBridge} in the boot loader, when it is first needed. */
final class MathBridges {
  private final BootCore core;
  private final ClassDump dump;
  private final Map<Class<?>, Class<?>> bridges = new ConcurrentHashMap<>();

  MathBridges(BootCore core, ClassDump dump) {
    this.core = core;
    this.dump = dump;
  }

  /** The bridge of {@code Math}, {@code StrictMath} or {@code Double}. */
  Class<?> of(Class<?> type) {
    Class<?> bridge = bridges.get(type);
    return bridge != null ? bridge : define(type);
  }

  private Class<?> define(Class<?> type) {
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
        bridge = core.define(MathBridge.nameOf(type), dump.write(bytes));
        bridges.put(type, bridge);
      }
      return bridge;
    }
  }
}
