package dev.bytegrad.agent.compiler;

import dev.bytegrad.agent.compiler.inline.Sources;
import org.jspecify.annotations.Nullable;

/**
 * What the compiler may do with one method.
 *
 * @param fusingObstacle why the method is not to be fused, or null
 * @param sources the classes whose methods may be inlined
 * @param reservedBytes how much other code shares a method with the recording code
 */
public record CompilerSettings(
    @Nullable String fusingObstacle, Sources sources, int reservedBytes) {}
