package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.instrument.jdk.JdkPatches;
import dev.bytegrad.agent.instrument.prologue.ClassHeader;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.agent.instrument.scan.TwinSite;
import dev.bytegrad.agent.instrument.splice.Splicer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodTooLargeException;

/** Changes one class file: prologues are spliced in, and whatever else it needs is left to ASM. */
final class ClassChange {
  private static final String INITIALISER = "<clinit>()V";

  private final AgentParts agent;
  private final @Nullable ClassLoader loader;
  private final ClassScan scan;
  private final ClassPlan plan;
  private final String name;
  private final ClassPolicy policy;

  ClassChange(AgentParts agent, @Nullable ClassLoader loader, ClassScan scan, ClassPlan plan) {
    this.agent = agent;
    this.loader = loader;
    this.scan = scan;
    this.plan = plan;
    name = scan.reader.getClassName();
    policy = new ClassPolicy(agent, loader, name);
  }

  /** The new class file. */
  byte[] apply(boolean ofLibrary) {
    try {
      if (policy.isJdk() && JdkClasses.reasonToSkip(name) != null) {
        return rewrite(scan.bytes);
      }
      boolean hasTwins =
          !scan.twinSites.isEmpty() && !(policy.isJdk() && JdkClasses.hasNoTwins(name));
      byte[] spliced = hasTwins ? splice() : scan.bytes;
      for (String method : hasTwins ? scan.withoutTwins : scan.sensitive) {
        compileInPlace(method, ofLibrary);
      }
      return isPatched() || policy.wantsAny() || scan.needsParsing() ? rewrite(spliced) : spliced;
    } catch (RuntimeException | LinkageError e) {
      ClassRewriter.reportUnlessLimit(name, e);
      throw e;
    }
  }

  private byte[] splice() {
    int twin = plan.versionOf(loader, scan, agent.twins).firstTwin;
    Splicer splicer = new Splicer(scan);
    for (TwinSite site : scan.twinSites) {

      if (!isPatched(site) && !splicer.add(site, twin)) {
        policy.overflowed(site.key());
      }
      twin++;
    }
    return splicer.toByteArray();
  }

  private boolean isPatched() {
    return policy.isJdk() && JdkClasses.isPatched(name);
  }

  private boolean isPatched(TwinSite site) {
    if (!isPatched()) {
      return false;
    }
    ClassHeader owner = new ClassHeader(false);
    owner.name = name;
    int split = site.key().indexOf('(');
    int access = scan.reader.readUnsignedShort(site.start());
    return JdkPatches.appliesTo(
        new PrologueEmitter(
            owner, access, site.key().substring(0, split), site.key().substring(split)),
        policy);
  }

  /**
   * Compiling as classes load would slow the start, so some code waits for a retransformation at
   * the first recording. The application's own constructors do not: their classes may be running
   * then.
   */
  private void compileInPlace(String method, boolean ofLibrary) {
    if (agent.progress.rewritesJdk() || !(ofLibrary || method.equals(INITIALISER))) {
      policy.want(method);
    } else {
      plan.noteMissing(method.equals(INITIALISER));
    }
  }

  private byte[] rewrite(byte[] file) {
    while (true) {
      try {
        return ClassRewriter.rewrite(file, scan, policy);
      } catch (MethodTooLargeException e) {
        if (!policy.overflowed(e.getMethodName().concat(e.getDescriptor()))) {
          throw e;
        }
      }
    }
  }
}
