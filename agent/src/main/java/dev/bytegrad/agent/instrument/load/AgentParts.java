package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.diagnostics.ClassDump;
import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.options.Options;
import dev.bytegrad.agent.options.RuleOptions;
import dev.bytegrad.agent.rules.RuledNames;
import java.lang.instrument.Instrumentation;

/** The parts of the running agent that the others share. Each keeps its own state. */
final class AgentParts {
  final Instrumentation instrumentation;
  final BootCore core;
  final Explainer explainer;
  final ClassDump dump;
  final OwnClasses own = new OwnClasses();
  final LoaderRecords loaders = new LoaderRecords();
  final TwinNumbers twins = new TwinNumbers();
  final SetupProgress progress = new SetupProgress();
  final RuledNames ruledNames = new RuledNames();
  final RuleOptions ruleOptions;
  final UnrecordableCode unrecordable;
  final MathBridges bridges;

  AgentParts(Instrumentation instrumentation, Options options, BootCore core) {
    this.instrumentation = instrumentation;
    this.core = core;
    ruleOptions = options.rules();
    dump = ClassDump.into(options.dump());
    explainer = Explainer.of(options.explain());
    unrecordable = new UnrecordableCode(options.filter(), own, loaders);
    bridges = new MathBridges(this);
  }
}
