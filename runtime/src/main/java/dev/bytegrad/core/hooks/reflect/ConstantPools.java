package dev.bytegrad.core.hooks.reflect;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Reads the constants of classes that have no class file, such as those of lambdas. */
public final class ConstantPools {
  /** The packages of the JDK that must be exported to the core first. */
  public static final List<String> PACKAGES =
      List.of("jdk.internal.access", "jdk.internal.reflect");

  private final Object access;
  private final Method poolOf;
  private final Method size;
  private final Method tagAt;
  private final Method namesAt;
  private final Method methodAt;

  /** Fails on a JVM that keeps constants in another way than HotSpot. */
  public ConstantPools() throws ReflectiveOperationException {
    Class<?> secrets = Class.forName("jdk.internal.access.SharedSecrets");
    Method getter = secrets.getMethod("getJavaLangAccess");
    access = getter.invoke(null);
    poolOf = getter.getReturnType().getMethod("getConstantPool", Class.class);
    Class<?> pool = poolOf.getReturnType();
    size = pool.getMethod("getSize");
    tagAt = pool.getMethod("getTagAt", int.class);
    namesAt = pool.getMethod("getMemberRefInfoAt", int.class);
    methodAt = pool.getMethod("getMethodAt", int.class);
  }

  /** The length of any loaded class's constant pool. */
  public int constants(Class<?> type) throws ReflectiveOperationException {
    return (Integer) size.invoke(poolOf.invoke(access, type));
  }

  /** The methods of {@code java.lang}'s classes that a class calls. */
  public List<Method> callees(Class<?> type) throws ReflectiveOperationException {
    List<Method> callees = new ArrayList<>();
    Object pool = poolOf.invoke(access, type);
    for (int i = (Integer) size.invoke(pool) - 1; i > 0; i--) {
      if (tagAt.invoke(pool, i).toString().equals("METHODREF")
          && ((String[]) namesAt.invoke(pool, i))[0].matches("java/lang/\\w+")
          && methodAt.invoke(pool, i) instanceof Method callee) {
        callees.add(callee);
      }
    }
    return callees;
  }
}
