package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.rules.Signatures;
import dev.bytegrad.core.CompanionNames;
import dev.bytegrad.core.companion.HostLookups;
import dev.bytegrad.internal.rules.RuledMethod;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** The companions behind a twin that applies rules. Each is compiled when a rule first runs it. */
final class RuledForms implements RuledMethod.OriginalCode {
  private final TwinCompilations compilations;
  private final TwinNumbers.TwinMethod method;
  private final String name;
  private final MethodType type;
  private final int recordingTwin;
  private final int plainTwin;
  private volatile @Nullable MethodHandle recording;
  private volatile @Nullable MethodHandle plain;

  RuledForms(
      AgentParts agent,
      TwinCompilations compilations,
      TwinNumbers.TwinMethod method,
      String name,
      MethodType type) {
    this.compilations = compilations;
    this.method = method;
    this.name = name;
    this.type = type;
    recordingTwin = agent.twins.reserveAnother(method.as(TwinNumbers.TwinKind.RECORDING));
    plainTwin = agent.twins.reserveAnother(method.as(TwinNumbers.TwinKind.PLAIN));
  }

  @Override
  public MethodHandle recording() {
    MethodHandle known = recording;
    if (known == null) {
      if (!compilations.compile(recordingTwin)) {
        return plain(); // The derivative has been refused.
      }
      known = link(recordingTwin);
      recording = known;
    }
    return known;
  }

  @Override
  public MethodHandle plain() {
    MethodHandle known = plain;
    if (known == null) {
      compilations.compile(plainTwin);
      known = link(plainTwin);
      plain = known;
    }
    return known;
  }

  @Override
  public boolean isOpaque() {
    return false;
  }

  private MethodHandle link(int twin) {
    Class<?> host = method.version().type();
    try {
      Class<?> companion =
          Class.forName(
              CompanionNames.companion(host.getName(), twin), false, host.getClassLoader());
      return Signatures.spread(
          HostLookups.trusted().findStatic(companion, CompanionNames.twin(name), type));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("bytegrad could not copy " + host.getName() + "#" + name, e);
    }
  }
}
