package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.instrument.rewrite.EarlyReferenceRewriter;
import dev.bytegrad.core.hooks.idle.LookupHooks;
import dev.bytegrad.core.hooks.reflect.ConstantPools;
import dev.bytegrad.core.hooks.reflect.EarlyLambdas;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * After a late attach, makes references like {@code Math::exp} record: those that exist already,
 * and those that a method which was running goes on to make.
 */
final class EarlyReferenceRepair {
  private final AgentParts agent;
  private final Transformer transformer;
  private final ConstantPools pools;

  EarlyReferenceRepair(AgentParts agent, Transformer transformer, ConstantPools pools) {
    this.agent = agent;
    this.transformer = transformer;
    this.pools = pools;
  }

  void repair() throws ReflectiveOperationException {
    // A first call loads what the hook needs, before the linking of any lambda depends on it.
    EarlyLambdas.linking(MethodHandles.lookup(), MethodHandles.identity(int.class));
    relink(new EarlyReferenceRewriter(Set.of()), List.of(LambdaMetafactory.class));
    Set<String> methods = replaceExisting();
    if (!methods.isEmpty()) {
      EarlyReferenceRewriter relinking = new EarlyReferenceRewriter(methods);
      transformer.relinkWith(relinking); // Before the search, which may itself load classes.
      relink(relinking, callers(relinking));
    }
  }

  private void relink(EarlyReferenceRewriter relinking, List<Class<?>> types) {
    transformer.relinkWith(relinking);
    new Retransformer(agent).retransform(types);
  }

  private Set<String> replaceExisting() throws ReflectiveOperationException {
    Set<String> methods = new HashSet<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (isProgramsLambda(type)) {
        for (Method callee : pools.callees(type)) {
          replace(type, callee, methods);
        }
      }
    }
    return methods;
  }

  private boolean isProgramsLambda(Class<?> type) {
    return type.isHidden()
        && type.getName().contains("$$Lambda")
        && !JdkClasses.defines(type.getClassLoader())
        && !agent.own.containsNamed(type.getName());
  }

  private static void replace(Class<?> lambda, Method callee, Set<String> methods)
      throws IllegalAccessException {
    Method bridged = LookupHooks.bridged(callee);
    if (!bridged.equals(callee)) {
      for (Method method : lambda.getDeclaredMethods()) {
        if (Modifier.isPublic(method.getModifiers())) {
          methods.add(EarlyLambdas.replace(lambda, method, bridged));
        }
      }
    }
  }

  private List<Class<?>> callers(EarlyReferenceRewriter relinking) {
    List<Class<?>> callers = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (agent.instrumentation.isModifiableClass(type)
          && !OwnClasses.isMachinery(type.getName().replace('.', '/'))) {
        byte[] bytes = LoadedClassFiles.of(type);
        if (bytes == null
            ? !JdkClasses.defines(type.getClassLoader())
            : changes(relinking, bytes)) {
          callers.add(type);
        }
      }
    }
    return callers;
  }

  private static boolean changes(EarlyReferenceRewriter relinking, byte[] bytes) {
    try {
      return relinking.changes(bytes);
    } catch (RuntimeException e) {
      return false; // A class that cannot be read has been reported as such.
    }
  }
}
