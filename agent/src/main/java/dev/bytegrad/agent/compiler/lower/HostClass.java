package dev.bytegrad.agent.compiler.lower;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The class that a method is compiled in.
 *
 * @param source its source file, if the class file names one
 * @param plainFields the names of its fields that are not volatile
 */
public record HostClass(
    String name,
    int version,
    boolean jdk,
    @Nullable String source,
    Set<String> plainFields,
    OpaqueCallees callees) {}
