package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.companion.HostLookups;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The members of one class that rules have asked for, as method handles that take a target first.
 */
final class MemberTable {
  static final String CONSTRUCTOR = "<init>";

  private static final Lookup TRUSTED = HostLookups.trusted();
  private static final ClassValue<MemberTable> TABLES =
      new ClassValue<>() {
        @Override
        protected MemberTable computeValue(Class<?> type) {
          return new MemberTable(type);
        }
      };

  private final Class<?> type;
  private final Map<String, MethodHandle> getters = new ConcurrentHashMap<>();
  private final Map<String, MethodHandle> setters = new ConcurrentHashMap<>();
  private final Map<String, Class<?>> declarers = new ConcurrentHashMap<>();
  private final Map<String, Class<?>> neighbours = new ConcurrentHashMap<>();
  private final Map<String, List<Overload>> overloads = new ConcurrentHashMap<>();

  /** A method or constructor. Its handle is made at its first call, since most never have one. */
  private static final class Overload {
    final Executable member;
    final List<Class<?>> boxedTypes;
    volatile @Nullable MethodHandle handle;

    Overload(Executable member) {
      this.member = member;
      boxedTypes =
          MethodType.methodType(void.class, member.getParameterTypes()).wrap().parameterList();
    }

    boolean takes(@Nullable Object[] arguments) {
      boolean takes = arguments.length == boxedTypes.size();
      for (int i = 0; takes && i < arguments.length; i++) {
        takes = arguments[i] == null || boxedTypes.get(i).isInstance(arguments[i]);
      }
      return takes;
    }

    boolean isNarrowerThan(Overload other) {
      boolean within = !boxedTypes.equals(other.boxedTypes);
      for (int i = 0; within && i < boxedTypes.size(); i++) {
        within = other.boxedTypes.get(i).isAssignableFrom(boxedTypes.get(i));
      }
      return within;
    }
  }

  private MemberTable(Class<?> type) {
    this.type = type;
  }

  static MemberTable of(Class<?> type) {
    return TABLES.get(type);
  }

  MethodHandle getter(String name) throws IllegalAccessException {
    MethodHandle known = getters.get(name);
    if (known == null) {
      Field field = field(name);
      known = withTarget(TRUSTED.unreflectGetter(field), field);
      getters.put(name, known);
    }
    return known;
  }

  MethodHandle setter(String name) throws ReflectiveOperationException {
    MethodHandle known = setters.get(name);
    if (known == null) {
      Field field = field(name);
      known =
          withTarget(TRUSTED.findSetter(field.getDeclaringClass(), name, field.getType()), field)
              .asType(MethodType.methodType(void.class, Object.class, Object.class));
      setters.put(name, known);
    }
    return known;
  }

  MethodHandle method(String name, @Nullable Object[] arguments) throws IllegalAccessException {
    Overload best = null;
    for (Overload each : cached(overloads, name, this::findOverloads)) {
      if (each.takes(arguments) && (best == null || each.isNarrowerThan(best))) {
        best = each;
      }
    }
    if (best == null) {
      throw missing(name);
    }
    MethodHandle known = best.handle;
    if (known == null) {
      MethodHandle direct =
          best.member instanceof Method method
              ? TRUSTED.unreflect(method)
              : TRUSTED.unreflectConstructor((Constructor<?>) best.member);
      known =
          withTarget(direct.asFixedArity(), best.member)
              .asSpreader(Object[].class, arguments.length);
      best.handle = known;
    }
    return known;
  }

  /** The lowest class or interface that declares a field or method of this name. */
  Class<?> declarer(String name) {
    return cached(declarers, name, this::findDeclarer);
  }

  boolean hasCode(String name) {
    for (Overload each : cached(overloads, name, this::findOverloads)) {
      if (!Modifier.isAbstract(each.member.getModifiers()) && !each.member.isSynthetic()) {
        return true;
      }
    }
    return false;
  }

  Class<?> neighbour(String name) {
    return cached(neighbours, name, this::findNeighbour);
  }

  /** Not {@code computeIfAbsent}, which would hold a lock while classes load. */
  private static <T> T cached(Map<String, T> cache, String name, Function<String, T> finder) {
    T known = cache.get(name);
    if (known == null) {
      try {
        known = finder.apply(name);
      } catch (LinkageError e) {
        throw new Fallback("a class that " + name + " needs is missing");
      }
      cache.put(name, known);
    }
    return known;
  }

  private Class<?> findDeclarer(String name) {
    List<Overload> methods = cached(overloads, name, this::findOverloads);
    return methods.isEmpty()
        ? field(name).getDeclaringClass()
        : methods.get(0).member.getDeclaringClass();
  }

  private Class<?> findNeighbour(String name) {
    try {
      String full = name.contains(".") ? name : type.getPackageName() + "." + name;
      return Class.forName(full, false, type.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw missing(name);
    }
  }

  private List<Overload> findOverloads(String name) {
    List<Executable> members = new ArrayList<>();
    if (name.equals(CONSTRUCTOR)) {
      members.addAll(List.of(type.getDeclaredConstructors()));
    } else {
      for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
        members.addAll(List.of(owner.getDeclaredMethods()));
      }
      members.addAll(List.of(type.getMethods()));
      members.removeIf(member -> !member.getName().equals(name));
    }
    return members.stream().map(Overload::new).toList();
  }

  private Field field(String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      try {
        return owner.getDeclaredField(name);
      } catch (NoSuchFieldException e) {
        // It may be inherited.
      } catch (LinkageError e) {
        break;
      }
    }
    throw missing(name);
  }

  private static MethodHandle withTarget(MethodHandle handle, Member member) {
    boolean hasTarget =
        !Modifier.isStatic(member.getModifiers()) && !(member instanceof Constructor);
    MethodHandle full = hasTarget ? handle : MethodHandles.dropArguments(handle, 0, Object.class);
    return full.asType(full.type().generic());
  }

  private Fallback missing(String name) {
    return new Fallback(type.getName() + " has no " + name);
  }
}
