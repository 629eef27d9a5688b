package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.Gate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What is known of each class loader's classes. It holds only names, so loaders can be freed. */
final class LoaderRecords {
  /** One loader's classes, by internal name. */
  static final class LoaderRecord {
    final Map<String, ClassPlan> plans = new ConcurrentHashMap<>();

    /** The reason for each class, or class and method joined by a dot, that cannot record. */
    final Map<String, String> failures = new ConcurrentHashMap<>();

    /**
     * The twins that check a call as they make it, and must be compiled again if its method gets a
     * rule.
     */
    private final List<Revocation> opaqueCallers = new ArrayList<>();

    private volatile @Nullable Boolean seesCore;
    private volatile boolean hasReadRules;

    boolean hasReadRules() {
      return hasReadRules;
    }

    void noteRulesRead() {
      hasReadRules = true;
    }

    /** A class's plan, which is made if it has none. */
    ClassPlan plan(String name) {
      ClassPlan fresh = new ClassPlan();
      return Objects.requireNonNullElse(plans.putIfAbsent(name, fresh), fresh);
    }
  }

  /**
   * Keyed by each loader's unnamed module, not by the loader, whose class may override {@code
   * equals}. The module lives exactly as long.
   */
  private final Map<@Nullable Module, LoaderRecord> loaders = new WeakHashMap<>();

  private final Set<String> jdkClassesSeen = ConcurrentHashMap.newKeySet();

  synchronized LoaderRecord of(@Nullable ClassLoader loader) {
    Module key = loader == null ? null : loader.getUnnamedModule();
    LoaderRecord known = loaders.get(key);
    if (known == null) {
      known = new LoaderRecord();
      loaders.put(key, known);
    }
    return known;
  }

  synchronized void noteOpaqueCaller(@Nullable ClassLoader loader, Revocation twin) {
    of(loader).opaqueCallers.add(twin);
  }

  synchronized void revokeOpaqueCallers() {
    for (LoaderRecord known : loaders.values()) {
      for (Revocation twin : known.opaqueCallers) {
        twin.revoke();
      }
      known.opaqueCallers.clear();
    }
  }

  @Nullable ClassPlan plan(Class<?> type) {
    return of(type.getClassLoader()).plans.get(type.getName().replace('.', '/'));
  }

  /** Notes that a class of the JDK, named with dots, has been examined; true the first time. */
  boolean noteJdkClass(String className) {
    return jdkClassesSeen.add(className);
  }

  /** Whether a loader finds the core, as OSGi's and some containers' do not. */
  boolean seesCore(@Nullable ClassLoader loader) {
    LoaderRecord known = of(loader);
    Boolean sees = known.seesCore;
    if (sees == null) {
      try {
        sees = Class.forName(Gate.class.getName(), false, loader) == Gate.class;
      } catch (ClassNotFoundException | LinkageError | RuntimeException e) {
        sees = false;
      }
      known.seesCore = sees;
    }
    return sees;
  }
}
