package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.core.CompanionNames;
import dev.bytegrad.core.Gate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What watching needs of the running agent. Classes go by their internal names. */
public final class WatchSupport {
  private final AgentParts agent;

  WatchSupport(AgentParts agent) {
    this.agent = agent;
  }

  /** Rewrites the classes of the JDK that loaded within a transformer. */
  public void rewriteMissed() {
    StackHeadroom.execute(new Retransformer(agent)::rewriteMissed);
  }

  /**
   * Tells the agent that this thread is in a transformer. Returns the argument for {@link
   * #endWork}.
   */
  public boolean beginWork() {
    return AgentWork.begin();
  }

  /** Undoes {@link #beginWork}. */
  public void endWork(boolean outermost) {
    agent.progress.noteTransformation();
    AgentWork.end(outermost);
  }

  /**
   * Adds a class that has been given advice to the dump, if there is one, and returns its bytes.
   */
  public byte[] dump(byte[] classFile) {
    return agent.dump.write(classFile);
  }

  /** Whether the stack has room to open a recording, and to close it. */
  public boolean hasRoom() {
    return StackHeadroom.hasRoom();
  }

  /** Lets the core use an internal package of the JDK. */
  public void exportToCore(String name) {
    BootCore.export(agent.instrumentation, name, Gate.class.getModule());
  }

  /** Whether a class is neither the JDK's nor bytegrad's. */
  public boolean isProgram(@Nullable ClassLoader loader, String name) {
    return !JdkClasses.defines(loader)
        && !agent.own.contains(name)
        && !CompanionNames.isCompanion(name);
  }

  /** Why a class of the program cannot be watched, or null if it can. */
  public @Nullable String obstacle(@Nullable ClassLoader loader, String name) {
    if (agent.unrecordable.test(name)) {
      return "the option include or exclude leaves it out";
    }
    return agent.loaders.seesCore(loader)
        ? null
        : "its class loader does not find dev.bytegrad.core in the boot loader";
  }

  /** Keeps a class's methods from being copied into their callers, where no advice would run. */
  public void keepCalls(@Nullable ClassLoader loader, String name) {
    ClassPlan plan = agent.loaders.of(loader).plans.get(name);
    if (plan != null) {
      plan.asSource.noteChanged();
    }
  }

  /** Has the transformers see a class again, without undoing a hot swap. */
  public void retransform(Class<?> type) {
    StackHeadroom.execute(() -> new Retransformer(agent).retransform(List.of(type)));
  }
}
