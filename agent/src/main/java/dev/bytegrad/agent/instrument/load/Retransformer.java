package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.ClassState;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Rewrites the classes that loaded before the transformer would have them. */
final class Retransformer {
  private static final Set<Thread> RETRANSFORMING = ConcurrentHashMap.newKeySet();

  private final AgentParts agent;
  private final Set<Class<?>> seen = new HashSet<>();
  private boolean hasEarlyLambdas;

  Retransformer(AgentParts agent) {
    this.agent = agent;
  }

  /** Whether the calling thread's retransformation comes from here, and not from another agent. */
  static boolean isRetransforming() {
    return RETRANSFORMING.contains(Thread.currentThread());
  }

  /**
   * Registers the transformer, and gives prologues to the program's classes that loaded before it.
   * Answers whether any of them has made a lambda by then.
   */
  boolean rewritePrograms(Transformer transformer) {
    // The first scan loads the scanner. Were the transformer registered, another agent could load a
    // class meanwhile, and so need the scanner before it had loaded.
    List<Class<?>> wanted = earlyPrograms();
    // Able to retransform, so that it runs after agents like JaCoCo that need the original bytes.
    agent.instrumentation.addTransformer(transformer, true);
    // Another thread may have been half way through loading a class, so look again.
    do {
      retransform(wanted);
      wanted = earlyPrograms();
    } while (!wanted.isEmpty());
    return hasEarlyLambdas;
  }

  private List<Class<?>> earlyPrograms() {
    List<Class<?>> wanted = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (JdkClasses.defines(type.getClassLoader())) {
        continue;
      }
      if (type.isHidden()) {
        hasEarlyLambdas |= !agent.own.containsNamed(type.getName()) && isLambdaInUse(type);
      } else if (isUnseen(type) && needsRewriting(type)) {
        wanted.add(type);
      }
    }
    return wanted;
  }

  /**
   * Rewrites the JDK's classes that first loaded inside a transformer, and so were not transformed.
   */
  void rewriteMissed() {
    if (!agent.progress.isDone()) {
      return;
    }
    List<Class<?>> wanted = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getInitiatedClasses(null)) {
      if (!type.isArray() && changesJdk(type)) {
        wanted.add(type);
      }
    }
    retransform(wanted);
  }

  /**
   * Rewrites the JDK's loaded classes, and the initialisers and constructors that have waited for
   * this.
   */
  void rewriteJdk() {

    // A class that loads inside a transformer is not transformed, so repeat until none is new.
    List<Class<?>> wanted;
    do {
      wanted = new ArrayList<>();
      for (Class<?> type : unseen()) {
        if (JdkClasses.defines(type.getClassLoader()) ? changesJdk(type) : lacksCode(type)) {
          wanted.add(type);
        }
      }
      retransform(wanted);
    } while (!wanted.isEmpty());
  }

  private List<Class<?>> unseen() {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (isUnseen(type)) {
        types.add(type);
      }
    }
    return types;
  }

  /**
   * A cache of classes loads lambdas too, but there are no objects of those until their maker has
   * run.
   */
  private static boolean isLambdaInUse(Class<?> type) {
    int end = type.getName().indexOf("$$Lambda");
    try {
      return end > 0
          && !ClassState.awaitsInitialisation(
              Class.forName(type.getName().substring(0, end), false, type.getClassLoader()));
    } catch (ClassNotFoundException hiddenMaker) {
      return true;
    }
  }

  private boolean isUnseen(Class<?> type) {
    return !type.isArray()
        && !agent.own.containsNamed(type.getName())
        && agent.instrumentation.isModifiableClass(type)
        && seen.add(type);
  }

  /** Whether a class of the JDK has not been looked at before, and needs rewriting. */
  private boolean changesJdk(Class<?> type) {
    if (!agent.loaders.noteJdkClass(type.getName()) || agent.own.containsNamed(type.getName())) {
      return false;
    }
    byte[] bytes = LoadedClassFiles.of(type);
    return bytes != null && Transformer.changesJdk(type.getName().replace('.', '/'), bytes);
  }

  private boolean lacksCode(Class<?> type) {
    ClassPlan plan = agent.loaders.plan(type);
    return plan != null && plan.lacksCode(type);
  }

  private boolean needsRewriting(Class<?> type) {
    if (agent.loaders.plan(type) != null) {
      return false;
    }
    byte[] bytes = LoadedClassFiles.of(type);
    try {
      ClassScan scan =
          bytes == null ? null : new ClassScan(bytes, false, agent.unrecordable.exclusion());
      return scan == null || !scan.isEmpty() || !scan.natives.isEmpty();
    } catch (RuntimeException e) {
      return true; // The transformer will meet the same fault, and keep it as the reason.
    }
  }

  /**
   * Retransforms classes in one batch. If that fails it tries each half, so that one bad class does
   * not stop the others.
   */
  void retransform(List<Class<?>> types) {
    try {
      if (!types.isEmpty()) {
        retransformAll(types);
      }
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() > 1) {
        retransform(types.subList(0, types.size() / 2));
        retransform(types.subList(types.size() / 2, types.size()));
        return;
      }
      Class<?> type = types.get(0);
      if (JdkClasses.defines(type.getClassLoader())) {
        throw new IllegalStateException("cannot rewrite " + type.getName() + ": " + e, e);
      }
      // Other errors say that the class cannot be changed, which is no fault of the agent.
      if (e instanceof VerifyError || e instanceof ClassFormatError) {
        Faults.report("the JVM rejected the code for " + type.getName(), e);
      }
      String name = type.getName().replace('.', '/');
      agent.unrecordable.failed(type.getClassLoader(), name, null, Faults.describe(e));
    }
  }

  private void retransformAll(List<Class<?>> types) throws UnmodifiableClassException {
    RETRANSFORMING.add(Thread.currentThread());
    try {
      agent.instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
    } finally {
      RETRANSFORMING.remove(Thread.currentThread());
    }
  }
}
