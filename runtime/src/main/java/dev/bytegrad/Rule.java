package dev.bytegrad;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a <em>stand-in</em>: a static method that computes the same as a method which you cannot
 * edit, in a way that differentiates well. The program still gets the original's value and effects.
 * Only the derivatives come from the stand-in.
 *
 * <p>It takes the receiver, if there is one, then the arguments, and optionally the original's
 * result as plain values. Its parameters choose among overloads. The original returns a {@code
 * double} or a {@code double[]}, or writes into {@code double[]} arguments.
 *
 * @see Derivatives#addRules
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Rule.Several.class)
public @interface Rule {
  /** The method, such as {@code "com.acme.Bond#yield"}. */
  String value();

  /** Holds the marks of a stand-in for more than one method. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Several {
    /** The marks. */
    Rule[] value();
  }
}
