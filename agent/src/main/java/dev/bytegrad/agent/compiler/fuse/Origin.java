package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.compiler.lower.HostClass;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Where an inlined operation came from, which gives its source line. */
public record Origin(HostClass host, MethodNode method, AbstractInsnNode insn) {}
