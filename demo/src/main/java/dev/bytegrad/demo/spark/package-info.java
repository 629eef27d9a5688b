/**
 * Gradients on Apache Spark. Only the Maven profile {@code spark} compiles it, so no other package
 * imports it. {@code Loss} and {@code Total} need only Spark and bytegrad, and can be copied.
 *
 * <p>May import the API, {@code demo.models}, {@code demo.submit}, {@code demo.text}, {@code
 * internal.text}, Commons Math and Spark.
 */
@NullMarked
package dev.bytegrad.demo.spark;

import org.jspecify.annotations.NullMarked;
