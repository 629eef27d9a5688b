package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.compiler.inline.Source;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.core.findings.SourcePlace;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The classes that one twin may copy code from: its own, and small ones that hold doubles. */
final class InlineSources implements Sources {
  private final AgentParts agent;
  private final Class<?> caller;
  private final byte[] callerBytes;
  private final Map<String, @Nullable Source> found = new HashMap<>();
  private final Revocation revocation;

  InlineSources(AgentParts agent, Class<?> caller, byte[] callerBytes, Revocation revocation) {
    this.revocation = revocation;
    this.agent = agent;
    this.caller = caller;
    this.callerBytes = callerBytes;
  }

  @Override
  public @Nullable Source find(String name) {
    if (!found.containsKey(name)) {
      found.put(name, LibraryMethods.isFastMath(name) ? null : read(name));
    }
    return found.get(name);
  }

  @Override
  public String obstacle(String name) {
    if (JdkClasses.owns(name) || LibraryMethods.isFastMath(name)) {
      return "the code of the JDK, and of replacements for Math, is never inlined";
    }

    ClassPlan plan = agent.loaders.of(caller.getClassLoader()).plans.get(name);
    if (plan != null && plan.asSource.isChanged()) {
      return "its class is watched, or was changed by a debugger or another agent";
    }
    return !isLoaded(name.replace('/', '.'))
        ? "its class was not loaded when the caller was compiled, or lies in another module"
        : "its class is not the caller's, nor one under 24 KB with a constructor whose last"
            + " parameter is a double";
  }

  @Override
  public boolean hasRule(Source source, MethodInsnNode call) {
    RuleInstallation rules = agent.progress.rules();
    return rules != null
        && !rules
            .rulesOf(source.type, call.name, call.desc, call.getOpcode() == Opcodes.INVOKESTATIC)
            .isEmpty();
  }

  @Override
  public void used(Source source) {
    ClassPlan plan = agent.loaders.plan(source.type);
    if (plan != null) {
      plan.asSource.noteCopied(revocation);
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
    plan.asSource.checkForLaterAgents(type, agent.progress.pools());
    return plan.asSource.bytes(bytes) == null ? null : new Source(type, bytes);
  }

  /** Finds a class that the caller's loader has defined, if it lies in the caller's module. */
  private @Nullable Class<?> loaded(String name) {
    try {
      Class<?> type = Class.forName(name, false, caller.getClassLoader());
      return type.getModule().equals(caller.getModule()) ? type : null;
    } catch (ClassNotFoundException | LinkageError e) {
      return null; // The JVM has rejected the class.
    }
  }

  private boolean isLoaded(String name) {
    for (Class<?> type : agent.instrumentation.getInitiatedClasses(caller.getClassLoader())) {
      if (type.getModule().equals(caller.getModule()) && type.getName().equals(name)) {
        return true;
      }
    }
    return false;
  }
}
