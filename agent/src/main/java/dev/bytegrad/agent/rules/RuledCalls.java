package dev.bytegrad.agent.rules;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.companion.HostLookups;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.hooks.HookedMethodHandles;
import dev.bytegrad.internal.rules.RuleBody;
import dev.bytegrad.internal.rules.RuledMethod;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Applies rules where a method is called, since it has no twin: it is native, or in an excluded
 * class.
 */
public final class RuledCalls {
  private final RuleBook book;

  private final ClassValue<Map<String, MethodHandle>> linked =
      new ClassValue<>() {
        @Override
        protected Map<String, MethodHandle> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  /** The rules are those that the book has at each method's first call through this object. */
  public RuledCalls(RuleBook book) {
    this.book = book;
  }

  /** As {@code AgentServices.ruledCall}. */
  public MethodHandle link(Class<?> owner, String method) {
    MethodHandle known = linked.get(owner).get(method);
    if (known == null) {
      known = new LinkedCall(declaration(owner, method), method).handle();
      linked.get(owner).put(method, known);
    }
    return known;
  }

  private static Method declaration(Class<?> type, String method) {
    for (Class<?> declarer : Signatures.supertypes(type)) {
      for (Method declared : declarer.getDeclaredMethods()) {
        if (method.equals(declared.getName().concat(Type.getMethodDescriptor(declared)))) {
          return declared;
        }
      }
    }
    throw new NoSuchMethodError(type.getName() + "." + method);
  }

  private record OpaqueCode(MethodHandle recording, MethodHandle plain, boolean isOpaque)
      implements RuledMethod.OriginalCode {}

  /** A method as callers name it. Each class of receiver may implement it in its own way. */
  private final class LinkedCall extends ClassValue<RuledMethod> {
    private final Method named;
    private final String key;
    private final MethodHandle original;

    LinkedCall(Method named, String key) {
      this.named = named;
      this.key = key;
      try {
        original = HostLookups.trusted().unreflect(named).asFixedArity();
      } catch (IllegalAccessException e) {
        throw new LinkageError("the JDK's own look-up was denied", e);
      }
    }

    MethodHandle handle() {
      return RuledMethod.dispatcher(this::choose, original.type());
    }

    private RuledMethod choose(@Nullable Object[] operands) {
      boolean bound = (named.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) != 0;
      Object receiver = bound ? null : operands[0];
      return get(receiver == null ? named.getDeclaringClass() : receiver.getClass());
    }

    @Override
    protected RuledMethod computeValue(Class<?> type) {
      Class<?> host = declaration(type, key).getDeclaringClass();
      boolean isStatic = Modifier.isStatic(named.getModifiers());
      String reason = Gate.agent().reasonUnrecordable(type, key);
      // Where there is a twin, that applies the rules itself.
      List<RuleBody> rules =
          reason == null
              ? List.of()
              : book.rulesOf(host, named.getName(), Type.getMethodDescriptor(named), isStatic);
      MethodHandle checked =
          reason == null ? original : HookedMethodHandles.checked(original, reason, false);
      return new RuledMethod(
          host,
          named.getName(),
          original.type(),
          isStatic,
          Sites.number(host.getName()),
          rules,
          new OpaqueCode(Signatures.spread(checked), Signatures.spread(original), true));
    }
  }
}
