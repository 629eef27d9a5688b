/**
 * Starts JVMs for Spark, as spark-submit would. It does without Spark, so every build has it, and
 * can say what is missing.
 *
 * <p>May import {@code demo.text}, {@code internal.text} and Commons Math.
 */
@NullMarked
package dev.bytegrad.demo.submit;

import org.jspecify.annotations.NullMarked;
