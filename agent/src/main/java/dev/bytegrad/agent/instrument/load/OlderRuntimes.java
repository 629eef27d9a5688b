package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.Gate;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Keeps an application working that has an older bytegrad-runtime packed into it. Its jar precedes
 * the agent's on the class path, so the old classes load, and would call a core that has changed.
 * Each is replaced with the agent's own copy, which has all of the older API.
 */
final class OlderRuntimes {
  /** The class whose constant says which core a runtime was built for. Release 1 lacks it. */
  private static final String CONNECTION = "dev/bytegrad/internal/engine/AgentConnection.class";

  private final OwnClasses own;
  private final Map<String, Boolean> isOlderByLocation = new ConcurrentHashMap<>();

  OlderRuntimes(OwnClasses own) {
    this.own = own;
  }

  /** What to load in place of one of bytegrad's own classes, or null to leave it as it is. */
  byte @Nullable [] replacement(
      @Nullable ClassLoader loader, @Nullable ProtectionDomain domain, String name) {
    if (domain == null || domain.equals(getClass().getProtectionDomain())) {
      return null;
    }
    try {
      return canBeMixed(loader, domain.getCodeSource())
              && isOlder(domain.getCodeSource().getLocation())
          ? own.bytesOf(name)
          : null;
    } catch (IOException e) {
      return null; // The old classes will say that the releases differ.
    }
  }

  /** The classes that are new must come from the agent's jar, into the old classes' packages. */
  private boolean canBeMixed(@Nullable ClassLoader loader, @Nullable CodeSource source) {
    return getClass().getClassLoader().equals(loader)
        && source != null
        && source.getLocation() != null
        && source.getCertificates() == null
        && ModuleLayer.boot().findModule("dev.bytegrad").isEmpty();
  }

  private boolean isOlder(URL location) throws IOException {
    Boolean older = isOlderByLocation.get(location.toString());
    if (older == null) {
      older = protocolAt(location) < Gate.PROTOCOL;
      isOlderByLocation.put(location.toString(), older);
    }
    return older;
  }

  private static int protocolAt(URL location) throws IOException {
    ClassNode connection = new ClassNode();
    try (URLClassLoader jar = new URLClassLoader(new URL[] {location}, null);
        InputStream in = jar.getResourceAsStream(CONNECTION)) {
      if (in != null) {
        new ClassReader(in).accept(connection, ClassReader.SKIP_CODE);
      }
    }
    for (FieldNode field : connection.fields) {
      if (field.name.equals("PROTOCOL") && field.value instanceof Integer protocol) {
        return protocol;
      }
    }
    return 1;
  }
}
