package dev.bytegrad.core.companion;

import java.lang.constant.ConstantDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.misc.Unsafe;

/**
 * The bootstrap method of companions. It links a call site or a constant as the host would, when
 * that is first reached: a lambda must belong to the host, or it could not be deserialised.
 */
public final class HostConstants {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private HostConstants() {}

  /** Links the call site or constant that the caller's static field {@code name} describes. */
  public static CallSite link(Lookup caller, String name, MethodType type, Class<?> host)
      throws Throwable {
    Class<?> companion = caller.lookupClass();
    Object described = UNSAFE.getReference(companion, UNSAFE.objectFieldOffset(companion, name));
    if (described instanceof DynamicCallSiteDesc site) {
      return callSite(site, type, HostLookups.in(host));
    }
    Object value = ((ConstantDesc) described).resolveConstantDesc(HostLookups.in(host));
    return new ConstantCallSite(MethodHandles.constant(type.returnType(), value));
  }

  /** The JDK's {@code resolveCallSiteDesc} would pass the arguments on without resolving them. */
  private static CallSite callSite(DynamicCallSiteDesc site, MethodType type, Lookup host)
      throws Throwable {
    List<Object> arguments = new ArrayList<>(List.of(host, site.invocationName(), type));
    for (ConstantDesc argument : site.bootstrapArgs()) {
      arguments.add(argument.resolveConstantDesc(host));
    }
    // Through the subtype, a newer JDK would compile a call of an override that JDK 17 lacks.
    ConstantDesc described = site.bootstrapMethod();
    MethodHandle bootstrap = (MethodHandle) described.resolveConstantDesc(host);
    return (CallSite) bootstrap.invokeWithArguments(arguments);
  }
}
