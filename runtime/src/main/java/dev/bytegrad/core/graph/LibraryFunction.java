package dev.bytegrad.core.graph;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A static function of the JDK or a library whose result may differ from that of its row in the
 * table of operations, if only in the last bit.
 */
public final class LibraryFunction implements Callee {
  private static final int MOST_ARGUMENTS = 3;

  private static final ClassValue<Map<String, LibraryFunction>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<String, LibraryFunction> computeValue(Class<?> owner) {
          return new ConcurrentHashMap<>();
        }
      };

  private final Class<?> owner;
  private final String name;
  private final MethodType type;
  private final @Nullable String getter;

  /** Found at the first replay, since most graphs have none. */
  private volatile @Nullable MethodHandle handle;

  private LibraryFunction(Class<?> owner, String method) {
    this.owner = owner;
    int arguments = method.indexOf('(');
    int dot = method.indexOf('.');
    name = method.substring(0, arguments);
    String descriptor = method.substring(arguments, dot < 0 ? method.length() : dot);
    type = MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader());
    getter = dot < 0 ? null : method.substring(dot + 1);
  }

  /**
   * A function of a class.
   *
   * @param method its name and descriptor; and if it returns an object, a dot and the method that
   *     takes the number from that
   */
  public static Callee of(Class<?> owner, String method) {
    Map<String, LibraryFunction> known = KNOWN.get(owner);
    LibraryFunction callee = known.get(method);
    if (callee == null) {
      callee = new LibraryFunction(owner, method);
      known.put(method, callee);
    }
    return callee;
  }

  /** One that takes three is recorded as two operations. */
  @Override
  public boolean hasOwnArguments() {
    return type.parameterCount() == MOST_ARGUMENTS;
  }

  /** Jafama's quick functions miss by up to several percent. */
  @Override
  public boolean isRough() {
    return name.endsWith("Quick");
  }

  @Override
  public double value(double a, double b, double c) throws ReflectiveOperationException {
    MethodHandle function = handle;
    if (function == null) {
      function = find();
      handle = function;
    }
    try {
      return (double) function.invokeExact(a, b, c);
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw new InvocationTargetException(e);
    }
  }

  @Override
  public String toString() {
    return owner.getSimpleName() + "." + name;
  }

  private MethodHandle find() throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    MethodHandle function = lookup.findStatic(owner, name, type);
    MethodType number = MethodType.methodType(double.class);
    if (getter != null) {
      function =
          MethodHandles.filterReturnValue(
              function, lookup.findVirtual(type.returnType(), getter, number));
    }
    int count = type.parameterCount();
    // A graph holds an integer exponent as a double.
    MethodType ofDoubles = number.appendParameterTypes(Collections.nCopies(count, double.class));
    return MethodHandles.dropArguments(
        MethodHandles.explicitCastArguments(function, ofDoubles),
        count,
        Collections.nCopies(MOST_ARGUMENTS - count, double.class));
  }
}
