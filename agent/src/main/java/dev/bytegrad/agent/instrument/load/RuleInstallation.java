package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.Derivatives;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.rules.EarlyRuleCheck;
import dev.bytegrad.agent.rules.RuleBook;
import dev.bytegrad.agent.rules.RuleReader;
import dev.bytegrad.agent.rules.RuledCalls;
import dev.bytegrad.agent.rules.UserRule;
import dev.bytegrad.core.CompanionNames;
import dev.bytegrad.internal.rules.RuleBody;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Puts rules into force, from the first recording on: before that none can matter. */
final class RuleInstallation {
  private static final String LIST = "META-INF/bytegrad/rules";

  private final AgentParts agent;
  private final RuleBook book;
  private volatile RuledCalls calls;

  /**
   * The classes that an option or a jar has named. A loader also finds the lists of its parents.
   */
  private final Set<Class<?>> listed =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  RuleInstallation(AgentParts agent) throws IllegalAccessException {
    // Rules throw the API's exceptions, which a watched program may never have touched.
    MethodHandles.lookup().ensureInitialized(Derivatives.class);
    this.agent = agent;
    book = new RuleBook(agent.ruledNames, agent.ruleOptions.shipped());
    calls = new RuledCalls(book);
  }

  /**
   * Gives the loaded classes the prologues that shipped rules need, and adds the rules of jars and
   * of the option.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  void start() {
    Set<ClassLoader> loaders = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Class<?>> ruled = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (isProgram(type) && (agent.loaders.plan(type) != null || !namesIn(type).isEmpty())) {
        loaders.add(type.getClassLoader());
        if (!namesIn(type).isEmpty()) {
          ruled.add(type);
        }
      }
    }
    new Retransformer(agent).retransform(ruled);
    loaders.add(ClassLoader.getSystemClassLoader());
    loaders.add(
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader()));
    for (ClassLoader loader : loaders) {
      discover(loader);
    }
    for (String name : agent.ruleOptions.classes()) {
      for (Class<?> rules : find(name, loaders, "The option rules")) {
        add(rules);
      }
    }
  }

  /** Adds the rules that a loader's jars list, if that is still to do. */
  void discover(@Nullable ClassLoader loader) {
    if (loader == null || JdkClasses.defines(loader) || agent.loaders.of(loader).hasReadRules()) {
      return;
    }
    try {
      for (URL list : Collections.list(loader.getResources(LIST))) {
        for (String name : namesIn(list)) {
          Class<?> rules = find(name, Set.of(loader), "The list " + list).iterator().next();
          if (!listed.contains(rules)) {
            add(rules);
            listed.add(rules);
          }
        }
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "A list " + LIST + " cannot be read (" + e + "). Mend its jar.", e);
    } catch (IllegalStateException e) {
      // The loader has been closed, and lists nothing any more.
    }
    agent.loaders.of(loader).noteRulesRead();
  }

  /** As {@code AgentServices.addRules}. */
  void add(Class<?> source) {
    List<UserRule> rules = new RuleReader(source, this::programClasses).read();
    for (UserRule rule : rules) {
      requireReachable(rule);
    }
    boolean anyAtCalls = false;
    for (UserRule rule : rules) {
      boolean atCalls =
          rule.isForImplementations()
              || agent.unrecordable.reason(rule.target().getDeclaringClass(), rule.key()) != null;
      book.add(rule, atCalls);
      anyAtCalls |= atCalls;
    }
    calls = new RuledCalls(book);
    if (anyAtCalls) {
      agent.loaders.revokeOpaqueCallers();
    }
    renewTwins(rules);
  }

  List<RuleBody> rulesOf(Class<?> host, String name, String descriptor, boolean isStatic) {
    return book.rulesOf(host, name, descriptor, isStatic);
  }

  MethodHandle ruledCall(Class<?> owner, String method) {
    return calls.link(owner, method);
  }

  /** A retransformed class names new twins, and the twins that copied its code are retired. */
  private void renewTwins(List<UserRule> rules) {
    List<Class<?>> changed = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (isProgram(type) && rules.stream().anyMatch(rule -> rule.concerns(type))) {
        changed.add(type);
        ClassPlan plan = agent.loaders.plan(type);
        if (plan != null) {
          plan.asSource.revokeCopies();
        }
      }
    }
    new Retransformer(agent).retransform(changed);
  }

  private void requireReachable(UserRule rule) {
    Class<?> owner = rule.target().getDeclaringClass();
    if (JdkClasses.defines(owner.getClassLoader())
        || agent.own.containsNamed(owner.getName())
        || LibraryMethods.isRecordedAtCall(
            Type.getInternalName(owner),
            rule.target().getName(),
            Type.getMethodDescriptor(rule.target()))) {
      throw new IllegalArgumentException(
          "The rule "
              + rule.standIn()
              + " is for "
              + owner.getName()
              + "#"
              + rule.target().getName()
              + ", which bytegrad differentiates itself. Put the rule on a method that calls it.");
    }
  }

  /** Every copy of a class that the loaders have, since each is for its own loader's methods. */
  private Set<Class<?>> find(String name, Set<ClassLoader> loaders, String source) {
    Set<Class<?>> copies = new HashSet<>();
    try {
      for (ClassLoader loader : loaders) {
        Class<?> type = RuleReader.load(name, loader);
        if (type != null) {
          copies.add(type);
        }
      }
    } catch (LinkageError e) {
      throw new IllegalArgumentException(
          source + " names " + name + ", which cannot be loaded (" + e + ").", e);
    }
    if (!copies.isEmpty()) {
      return copies;
    }
    throw new IllegalArgumentException(
        source
            + " names "
            + name
            + ", but there is no such class. Put it on the class path, or if"
            + " another class loader has it, list it in its jar's "
            + LIST
            + ".");
  }

  /** One name on a line. A # begins a comment. */
  private static List<String> namesIn(URL list) throws IOException {
    URLConnection connection = list.openConnection();
    connection.setUseCaches(false); // Else the jar would stay open.
    try (InputStream in = connection.getInputStream()) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\uFEFF", "");
      return text.lines()
          .map(line -> line.split("#", -1)[0].strip())
          .filter(name -> !name.isEmpty())
          .toList();
    }
  }

  private Set<String> namesIn(Class<?> type) {
    return agent.ruledNames.in(Type.getInternalName(type));
  }

  private List<String> programClasses() {
    List<String> names = new ArrayList<>();
    for (Class<?> type : agent.instrumentation.getAllLoadedClasses()) {
      if (isProgram(type)) {
        names.add(type.getName());
      }
    }
    return names;
  }

  private boolean isProgram(Class<?> type) {
    return !JdkClasses.defines(type.getClassLoader())
        && !(type.getClassLoader() instanceof EarlyRuleCheck)
        && agent.instrumentation.isModifiableClass(type)
        && !agent.own.containsNamed(type.getName())
        && !CompanionNames.isCompanion(type.getName());
  }
}
