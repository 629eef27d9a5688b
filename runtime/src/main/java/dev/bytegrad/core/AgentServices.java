package dev.bytegrad.core;

import dev.bytegrad.core.linear.CompressedColumns;
import dev.bytegrad.core.linear.TriangularFactors;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the core needs from the agent, which it cannot import. */
public interface AgentServices {
  /** Rewrites the JDK and runs the self-test, once. Returns why recording cannot work, or null. */
  @Nullable String prepare();

  /** Whether {@link #prepare} has succeeded. Until then only this package may be defined. */
  boolean isPrepared();

  /** Defines the rest of the core. At start-up only what idle code needs is. */
  void completeCore();

  /** Compiles the twin with this number, and answers whether it can now be called. */
  boolean compileTwin(int twin);

  /** Prints the explanation with this number, the first time that it is asked for. */
  void explain(int number);

  /** What rewrites and makes the classes that no transformer sees. */
  HiddenClassFactory hiddenClasses();

  /** Why a method of this class cannot take active values, or null if it can. */
  @Nullable String reasonUnrecordable(Class<?> type, String method);

  /** The class whose static methods record those of {@code Math} or its like. */
  Class<?> bridge(Class<?> type);

  /** The static or other double fields that a class declares, read from its class file. */
  List<String> doubleFields(Class<?> type, boolean statics);

  /** The bytes that an object takes. It allocates nothing. */
  long sizeOf(Object object);

  /** Whether a class is bytegrad's own, and so no place to send a user to. */
  boolean isOwn(String className);

  /** A sentence about the classes that could not be rewritten; empty if there are none. */
  String failures();

  /**
   * Puts the rules of a class into force.
   *
   * @throws IllegalArgumentException if one of them fits no method. None is then added.
   */
  void addRules(Class<?> rules);

  /**
   * What to call for a method that has no twin, and may have a rule.
   *
   * @param method its name and descriptor
   * @return a handle whose type has {@code Object} for every reference
   */
  MethodHandle ruledCall(Class<?> owner, String method);

  /** Whether calls of methods with this name and descriptor must go through {@link #ruledCall}. */
  boolean isRuledAtCalls(String method);

  /** The factors of a matrix, or null if it has no pivot somewhere. */
  @Nullable TriangularFactors factorise(CompressedColumns matrix);

  /** The most bytes that one recording may hold. */
  long memory();

  /** Whether the user has the warnings dropped that arise in a class, named with dots. */
  boolean ignoresWarningsIn(String className);

  /** Whether the user has the other warnings turned into refusals. */
  boolean failsOnWarnings();
}
