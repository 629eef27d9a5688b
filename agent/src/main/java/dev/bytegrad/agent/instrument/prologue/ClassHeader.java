package dev.bytegrad.agent.instrument.prologue;

import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.compiler.lower.OpaqueCallees;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What has been read so far of the class that is being rewritten. */
public final class ClassHeader {
  public final boolean expandedFrames;
  public final Set<String> plainFields = new HashSet<>();
  public String name = "";
  public int version;

  public @Nullable String source;

  public ClassHeader(boolean expandedFrames) {
    this.expandedFrames = expandedFrames;
  }

  boolean hasFrames() {
    return (version & 0xFFFF) >= Opcodes.V1_6;
  }

  public HostClass host(boolean jdk, OpaqueCallees callees) {
    return new HostClass(name, version, jdk, source, plainFields, callees);
  }
}
