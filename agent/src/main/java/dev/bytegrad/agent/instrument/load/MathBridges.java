package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.jdk.MathBridge;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Defines each {@link MathBridge} in the boot loader, when it is first needed. */
final class MathBridges {
  private final AgentParts agent;
  private final Map<Class<?>, Class<?>> bridges = new ConcurrentHashMap<>();

  MathBridges(AgentParts agent) {
    this.agent = agent;
  }

  /** The bridge of {@code Math}, {@code StrictMath} or {@code Double}. */
  Class<?> of(Class<?> type) {
    Class<?> bridge = bridges.get(type);
    return bridge != null ? bridge : define(type);
  }

  private Class<?> define(Class<?> type) {
    ClassScan scan = new ClassScan(MathBridge.of(type), true, null);
    byte[] bytes =
        new ClassChange(agent, null, scan, agent.loaders.of(null).plan(MathBridge.nameOf(type)))
            .apply(false);
    synchronized (bridges) {
      Class<?> bridge = bridges.get(type);
      if (bridge == null) {
        bridge = agent.core.define(MathBridge.nameOf(type), agent.dump.write(bytes));
        bridges.put(type, bridge);
      }
      return bridge;
    }
  }
}
