package dev.bytegrad.conformance;

import dev.bytegrad.conformance.cases.Edges;
import dev.bytegrad.conformance.cases.Elementary;
import dev.bytegrad.conformance.cases.Escapes;
import dev.bytegrad.conformance.cases.Jdk;
import dev.bytegrad.conformance.cases.LanguageCalls;
import dev.bytegrad.conformance.cases.LanguageClasses;
import dev.bytegrad.conformance.cases.LanguageControlFlow;
import dev.bytegrad.conformance.cases.LanguageStorage;
import dev.bytegrad.conformance.cases.LibrariesApplied;
import dev.bytegrad.conformance.cases.LibrariesCommonsMath;
import dev.bytegrad.conformance.cases.LibrariesLinearAlgebra;
import dev.bytegrad.conformance.cases.MisleadingLibraryCalls;
import dev.bytegrad.conformance.cases.MisleadingPaths;
import dev.bytegrad.conformance.cases.NumericalMethods;
import dev.bytegrad.conformance.cases.Simulations;
import dev.bytegrad.conformance.cases.State;
import dev.bytegrad.conformance.cases.Threads;
import dev.bytegrad.conformance.cases.Traps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** All the cases, by what a plain recording owes them. */
enum Catalog {
  /** Every sweep must give the answer. */
  ORDINARY(
      new Edges(),
      new Elementary(),
      new Escapes(),
      new Jdk(),
      new LanguageCalls(),
      new LanguageClasses(),
      new LanguageControlFlow(),
      new LanguageStorage(),
      new LibrariesApplied(),
      new LibrariesCommonsMath(),
      new LibrariesLinearAlgebra(),
      new NumericalMethods(),
      new State(),
      new Threads(),
      new Traps()),

  /** A recording must give the answer or a warning. */
  MISLEADING(new MisleadingLibraryCalls(), new MisleadingPaths()),

  /** Only {@code verify} can give the answer, and only within sampling error. */
  SAMPLED(new Simulations());

  @SuppressWarnings("ImmutableEnumChecker") // Suites have no state.
  private final List<Case.Suite> suites;

  Catalog(Case.Suite... suites) {
    this.suites = List.of(suites);
  }

  /** The cases by their label, "Suite/name", where that contains a match of the filter. */
  Map<String, Case> matching(String filter) {
    Pattern wanted = Pattern.compile(filter);
    Map<String, Case> cases = new LinkedHashMap<>();
    for (Case.Suite suite : suites) {
      for (Case c : suite.cases()) {
        String label = suite.getClass().getSimpleName() + "/" + c.name();
        if (wanted.matcher(label).find() && cases.put(label, c) != null) {
          throw new IllegalStateException("two cases are named " + label);
        }
      }
    }
    return cases;
  }
}
