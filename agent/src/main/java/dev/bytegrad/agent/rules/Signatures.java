package dev.bytegrad.agent.rules;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Compares the types of stand-ins with those of methods. */
public final class Signatures {
  private Signatures() {}

  /** The type of a method's operands and result: the receiver comes first, if there is one. */
  public static MethodType operands(Class<?> host, String descriptor, boolean isStatic) {
    MethodType type = MethodType.fromMethodDescriptorString(descriptor, host.getClassLoader());
    return isStatic ? type : type.insertParameterTypes(0, host);
  }

  /** A handle that takes its arguments in one array, and boxes its result. */
  public static MethodHandle spread(MethodHandle handle) {
    MethodType type = handle.type();
    return handle
        .asFixedArity()
        .asType(type.generic())
        .asSpreader(Object[].class, type.parameterCount());
  }

  /** A class with all that it extends and implements, the nearest first. */
  static Set<Class<?>> supertypes(Class<?> type) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> parent = type; parent != null; parent = parent.getSuperclass()) {
      types.add(parent);
    }
    for (int i = 0; i < types.size(); i++) {
      types.addAll(List.of(types.get(i).getInterfaces()));
    }
    return new LinkedHashSet<>(types);
  }

  /** Whether a stand-in can take these operands, and returns what their method does. */
  static boolean fits(MethodType standIn, MethodType operands) {
    boolean fits =
        standIn.parameterCount() == operands.parameterCount()
            && (standIn.returnType() == operands.returnType()
                || (standIn.returnType() == void.class && !returnsDoubles(operands)));
    for (int i = 0; fits && i < operands.parameterCount(); i++) {
      fits = standIn.parameterType(i).isAssignableFrom(operands.parameterType(i));
    }
    return fits;
  }

  /** Whether a method has a result that a stand-in can give derivatives to. */
  static boolean givesDoubles(MethodType type) {
    return returnsDoubles(type) || type.parameterList().contains(double[].class);
  }

  /** The simple names of some types, as a parameter list has them. */
  static String simpleNames(List<Class<?>> types) {
    StringJoiner names = new StringJoiner(", ", "(", ")");
    for (Class<?> type : types) {
      names.add(type.getSimpleName());
    }
    return names.toString();
  }

  private static boolean returnsDoubles(MethodType type) {
    return type.returnType() == double.class || type.returnType() == double[].class;
  }
}
