package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.catalog.JdkClasses;
import java.lang.instrument.UnmodifiableClassException;
import java.util.concurrent.TimeUnit;
import org.objectweb.asm.ClassReader;

/** Replaces a class's stubs with recording code, when the first of them runs. */
final class StubCompilation implements Runnable {
  /**
   * How long to wait for a plan's lock before going on without it. Its holder may be waiting for a
   * class loader that this thread has locked.
   */
  private static final int PATIENCE_SECONDS = 2;

  private static final int METHOD_TAG = 10;
  private static final int INTERFACE_METHOD_TAG = 11;

  private final AgentParts agent;
  private final Class<?> type;
  private final String method;

  StubCompilation(AgentParts agent, Class<?> type, String method) {
    this.agent = agent;
    this.type = type;
    this.method = method;
  }

  @Override
  public void run() {
    ClassPlan plan = agent.loaders.plan(type);
    if (plan == null) {
      throw new IllegalStateException("bytegrad has no record of rewriting " + type.getName());
    }
    boolean interrupted = Thread.interrupted();
    boolean locked = false;
    try {
      locked = plan.lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    try {
      if (!plan.isCompiled(method)) {
        agent.core.complete();
        loadCallees();
        plan.want(method);
        retransform(plan);
        new Retransformer(agent).rewriteMissed();
      }
    } finally {
      if (locked) {
        plan.lock.unlock();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void retransform(ClassPlan plan) {
    while (true) {
      try {
        plan.compileWanted(agent.instrumentation, type);
        return;
      } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
        Throwable crash = plan.crash();
        if (crash instanceof VirtualMachineError passing) {
          throw passing;
        }
        if (crash == null) {
          Retransformer.reportIfRejected(type, e);
        }
        if (!plan.retreat(crash != null ? crash : e)) {
          throw new IllegalStateException(
              "bytegrad cannot rewrite " + type.getName() + ". Add it to the option exclude.", e);
        }
      }
    }
  }

  /**
   * Loads the classes that this one passes doubles to, so that the scan finds their native methods
   * before the calls are compiled.
   */
  private void loadCallees() {
    byte[] bytes = LoaderRecords.bytesOf(type);
    if (bytes == null) {
      return;
    }
    ClassReader reader = new ClassReader(bytes);
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int constant = 1; constant < reader.getItemCount(); constant++) {
      int item = reader.getItem(constant);
      if (item != 0 && (bytes[item - 1] == METHOD_TAG || bytes[item - 1] == INTERFACE_METHOD_TAG)) {
        int nameAndType = reader.getItem(reader.readUnsignedShort(item + 2));
        if (Descriptors.takesDoubles(reader.readUTF8(nameAndType + 2, buffer))) {
          load(reader.readClass(item, buffer));
        }
      }
    }
  }

  private void load(String name) {
    try {
      if (!JdkClasses.owns(name)) {
        Class.forName(name.replace('/', '.'), false, type.getClassLoader());
      }
    } catch (ClassNotFoundException | LinkageError | RuntimeException e) {
      // The program meets the same error, if it ever makes that call.
    }
  }
}
