package dev.bytegrad.core;

import java.lang.invoke.MethodType;
import java.util.List;

/** The agent's makers of the classes that the JVM shows to no agent. */
public interface HiddenClassFactory {
  /** A hidden class's file, with recording code in place. */
  byte[] rewriteHidden(byte[] bytes);

  /**
   * A class that stands in for a method reference. Its constructor takes the real one, which each
   * method passes, with its own arguments, to the method handle that is the class's data.
   */
  byte[] standIn(Class<?> host, List<Class<?>> interfaces, String name, List<MethodType> types);
}
