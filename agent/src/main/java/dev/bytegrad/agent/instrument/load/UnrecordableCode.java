package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.options.ClassFilter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Knows the code that cannot record: native, excluded, or beyond the rewriter. */
final class UnrecordableCode implements Predicate<String> {
  private static final String JNA = "com/sun/jna/";
  private static final int MOST_LISTED = 3;

  private final ClassFilter filter;
  private final OwnClasses own;
  private final LoaderRecords loaders;

  /** The name and descriptor of each method that is native or has failed, in any class. */
  private final Set<String> unrecordableMethods = ConcurrentHashMap.newKeySet();

  private final List<String> listed = new ArrayList<>();
  private volatile boolean classFailed;
  private volatile boolean hasJna;

  private final ClassValue<Map<String, String>> reasons =
      new ClassValue<>() {
        @Override
        protected Map<String, String> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  UnrecordableCode(ClassFilter filter, OwnClasses own, LoaderRecords loaders) {
    this.filter = filter;
    this.own = own;
    this.loaders = loaders;
  }

  /** Whether the user has excluded a class, given by its internal name. */
  @Override
  public boolean test(String name) {
    return !filter.allows(name)
        && !JdkClasses.owns(name)
        && !name.equals(OwnClasses.PROBE)
        && !own.contains(name);
  }

  /** The test for excluded classes, or null if the options exclude none. */
  @Nullable Predicate<String> exclusion() {
    return filter.allowsAll() ? null : this;
  }

  void declaresNatives(String owner, List<String> methods) {
    unrecordableMethods.addAll(methods);
    if (owner.startsWith(JNA)) {
      hasJna = true;
    }
  }

  /** Notes a class, or one of its methods, that cannot be rewritten, and returns the reason. */
  String failed(@Nullable ClassLoader loader, String owner, @Nullable String method, String cause) {
    String name = owner.replace('/', '.');
    String subject = method == null ? name : name + "." + method.substring(0, method.indexOf('('));
    String reason = subject + ", which could not be rewritten: " + cause;
    if (loaders.of(loader).failures.put(method == null ? owner : owner + "." + method, reason)
        == null) {
      list(reason);
    }
    if (method == null) {
      classFailed = true;
    } else {
      unrecordableMethods.add(method);
    }
    return reason;
  }

  /** A sentence for a message that cannot tell which code was at fault. */
  synchronized String failures() {
    return listed.isEmpty() ? "" : " It may have been " + String.join("; or ", listed) + ".";
  }

  /** Whether a call, seen at compile time, has to be checked when it is made. */
  boolean maybeOpaque(String owner, String name, String descriptor, boolean virtual) {
    if (unrecordableMethods.contains(name.concat(descriptor)) || test(owner)) {
      return true;
    }
    boolean ours = owner.startsWith("[") || own.contains(owner);
    if (!filter.allowsAll() && JdkClasses.owns(owner) && JdkClasses.mentionsCallback(descriptor)) {
      return true;
    }
    if (ours || (JdkClasses.owns(owner) && (!virtual || !mayBeImplemented(owner)))) {
      return false;
    }
    return classFailed || !filter.allowsAll() || (hasJna && virtual);
  }

  /** Why a method, as this class has it, cannot take active values; or null. */
  @Nullable String reason(Class<?> type, String method) {
    if (!classFailed && filter.allowsAll() && unrecordableMethods.isEmpty()) {
      return null;
    }
    Map<String, String> known = reasons.get(type);
    String reason = known.get(method);
    if (reason == null) {
      reason = find(type, method);
      known.put(method, reason == null ? "" : reason);
    }
    return reason == null || reason.isEmpty() ? null : reason;
  }

  private static boolean mayBeImplemented(String owner) {
    return !owner.startsWith("java/lang/String") && !owner.equals("java/lang/Double");
  }

  private synchronized void list(String reason) {
    if (listed.size() < MOST_LISTED) {
      listed.add(reason);
    }
  }

  private @Nullable String find(Class<?> type, String method) {
    if (isJna(type)) {
      return "native code through JNA, which cannot be recorded. Port it to Java";
    }
    Method declared = declaration(type, method);
    Class<?> owner = declared == null ? type : declared.getDeclaringClass();
    if (JdkClasses.defines(owner.getClassLoader())) {
      return null;
    }
    int lambda = owner.getName().indexOf("$$Lambda");
    String name = lambda < 0 ? owner.getName() : owner.getName().substring(0, lambda);
    if (declared != null && Modifier.isNative(declared.getModifiers())) {
      return "the native method " + name + "." + declared.getName() + ". Port it to Java";
    }
    String internal = name.replace('.', '/');
    if (test(internal)) {
      return name + ", which the agent's include or exclude option leaves out. Include that class";
    }
    Map<String, String> failures = loaders.of(owner.getClassLoader()).failures;
    return failures.getOrDefault(internal, failures.get(internal + "." + method));
  }

  private static boolean isJna(Class<?> type) {
    for (Class<?> parent : type.getInterfaces()) {
      if (parent.getName().equals("com.sun.jna.Library") || isJna(parent)) {
        return true;
      }
    }
    return type.getName().equals("com.sun.jna.Function");
  }

  private static @Nullable Method declaration(Class<?> type, String method) {
    try {
      for (Class<?> c = type; c != null; c = c.getSuperclass()) {
        Method found = among(c.getDeclaredMethods(), method);
        if (found != null) {
          return found;
        }
      }
      return among(type.getMethods(), method);
    } catch (LinkageError e) {
      return null; // A signature names a missing class.
    }
  }

  private static @Nullable Method among(Method[] methods, String key) {
    for (Method method : methods) {
      if (key.startsWith(method.getName())
          && key.equals(method.getName().concat(Type.getMethodDescriptor(method)))) {
        return method;
      }
    }
    return null;
  }
}
