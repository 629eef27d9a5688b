package dev.bytegrad.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.bytegrad.agent.Agent;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.testing.ArchitectureRules;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AgentArchitectureTest extends ArchitectureRules {
  AgentArchitectureTest() {
    super(Agent.class);
  }

  @Test
  void noPartOfTheInstallationWritesAnothersFields() {
    noClasses()
        .that()
        .resideInAPackage("..instrument.load")
        .should()
        .setFieldWhere(
            describe(
                "the field is another part's",
                access -> {
                  JavaClass owner = outermost(access.getTargetOwner());
                  return owner.getPackageName().endsWith("instrument.load")
                      && !owner.equals(outermost(access.getOriginOwner()));
                }))
        .check(classes);
  }

  @Test
  void everyHookIsUsed() {
    Set<String> read =
        classes.stream()
            .flatMap(type -> type.getFieldAccessesFromSelf().stream())
            .filter(access -> access.getTargetOwner().isEquivalentTo(Hook.class))
            // An enum's own initialiser reads every constant.
            .filter(
                access ->
                    !access.getOriginOwner().isEquivalentTo(Hook.class)
                        || access.getOrigin().getName().equals("entering"))
            .map(access -> access.getTarget().getName())
            .collect(Collectors.toSet());
    assertThat(Hook.values())
        .filteredOn(
            hook -> !read.contains(hook.name()) && Hook.replacingLookup(hook.member) != hook)
        .isEmpty();
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(AgentArchitectureTest::outermost).orElse(type);
  }
}
