package dev.bytegrad.core;

import java.lang.invoke.MethodType;
import java.util.List;

/** The agent's makers of the classes that the JVM shows to no agent. */
public interface HiddenClassFactory {
  /** A hidden class's file, with recording code in place. */
  byte[] rewriteHidden(byte[] bytes);

  /**
   * The file of a class that wraps a method reference. Its constructor takes the real reference.
   * Each of its methods passes that, with its own arguments, to the method handle that is the
   * class's data.
   */
  byte[] referenceWrapper(
      Class<?> host, List<Class<?>> interfaces, String name, List<MethodType> types);
}
