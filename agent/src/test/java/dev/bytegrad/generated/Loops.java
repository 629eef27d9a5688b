package dev.bytegrad.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Generates loops, and above all the sums that the rewriter tries to leave open. */
final class Loops {
  /** The ways to add a term to the sum z. */
  enum Term {
    ADDED,
    SUBTRACTED,
    ADDED_ON_THE_LEFT,
    TWO_AT_ONCE,
    SUM_SUBTRACTED,
    SUM_SCALED
  }

  /** What else happens in the loop, between the terms. */
  enum Use {
    READ,
    COPIED,
    COMPARED,
    STORED,
    PASSED,
    SWAPPED,
    SECOND_SUM,
    INNER_SUM,
    TERM_IN_A_BRANCH,
    TERM_THAT_MAY_THROW,
    LEFT_EARLY,
    ANY_STATEMENT
  }

  private Loops() {}

  /** A loop of 0 to 4 rounds, in {@code scope}, around a body made for inside it. */
  static Stmt around(Scope scope, Stmt body) {
    int loop = scope.loops();
    int rounds = scope.oneIn(10) ? 0 : 1 + scope.below(Frame.LENGTH);
    String format =
        rounds > 0 && scope.oneIn(4)
            ? "{ int i%1$d = 0; loop%1$d: do %3$s while (++i%1$d < %2$d); }\n"
            : "loop%1$d: for (int i%1$d = 0; i%1$d < %2$d; i%1$d++) %3$s\n";
    return new Stmt(
        String.format(Locale.ROOT, format, loop, rounds, body.braced()),
        frame -> {
          frame.counters[loop] = 0;
          while (frame.counters[loop] < rounds && goesOn(body, frame)) {
            frame.counters[loop]++;
          }
        });
  }

  private static boolean goesOn(Stmt body, Frame frame) {
    try {
      body.in(frame);
      return true;
    } catch (Jump jump) {
      return switch (jump.kind) {
        case BREAK -> false;
        case CONTINUE -> true;
        default -> throw jump;
      };
    }
  }

  /** Breaks or continues the innermost loop. */
  static Stmt leave(Scope scope) {
    boolean breaks = scope.oneIn(2);
    return new Stmt(
        (breaks ? "break loop" : "continue loop") + (scope.loops() - 1) + ";\n",
        frame -> {
          throw new Jump(breaks ? Jump.Kind.BREAK : Jump.Kind.CONTINUE);
        });
  }

  /** A loop that sums into a local. */
  static Stmt sum(Scope scope, int local, int depth) {
    StoragePlace z = StoragePlace.local(local);
    Scope inside = scope.insideLoop().sparing(scope.oneIn(6) ? -1 : local);
    List<Stmt> body = new ArrayList<>(List.of(term(inside, z)));
    for (int uses = scope.below(3); uses > 0; uses--) {
      Use use = scope.pick(List.of(Use.values()));
      if (use != Use.INNER_SUM || inside.loops() < Frame.LOOPS) {
        body.add(scope.below(body.size() + 1), use(use, inside, local, depth).counting(use));
      }
    }
    if (scope.oneIn(3)) {
      body.add(term(inside, z));
    }
    Stmt start = scope.oneIn(2) ? z.assign(Expressions.any(scope, 0)).statement() : Stmt.NOTHING;
    return Stmt.of(start, around(scope, Stmt.of(body)));
  }

  private static Stmt term(Scope scope, StoragePlace z) {
    Term kind = scope.oneIn(2) ? Term.ADDED : scope.pick(List.of(Term.values()));
    Expr other = Expressions.any(scope, 0);
    Expr term = Expressions.any(scope, scope.below(3));
    term = scope.oneIn(2) ? term.apply('*', Expressions.any(scope, 0)) : term;
    Expr update =
        switch (kind) {
          case ADDED -> z.update('+', term);
          case SUBTRACTED -> z.update('-', term);
          case ADDED_ON_THE_LEFT -> z.assign(term.apply('+', z.load()));
          case TWO_AT_ONCE -> z.assign(z.load().apply('+', term).apply('-', other));
          case SUM_SUBTRACTED -> z.assign(term.apply('-', z.load()));
          case SUM_SCALED -> z.assign(z.load().apply('*', other).apply('+', term));
        };
    return update.statement().counting(kind);
  }

  private static Stmt use(Use use, Scope scope, int local, int depth) {
    StoragePlace z = StoragePlace.local(local);
    StoragePlace other = StoragePlaces.local(scope);
    Expr leaf = Expressions.any(scope, 0);
    return switch (use) {
      case READ -> other.update('+', z.load().apply('*', leaf)).statement();
      case COPIED -> other.assign(z.load()).statement();
      case COMPARED -> term(scope, other).onlyIf(Expressions.comparison(scope, z.load(), leaf));
      case STORED -> StoragePlaces.heap(scope).assign(z.load()).statement();
      case PASSED -> other.assign(Expressions.mix(z.load(), leaf)).statement();
      case SWAPPED -> Statements.swap(z, other);
      case SECOND_SUM -> term(scope, other);
      case INNER_SUM -> sum(scope, scope.oneIn(2) ? local : scope.localIndex(), depth - 1);
      case TERM_IN_A_BRANCH -> term(scope, z).onlyIf(Expressions.test(scope, 0));
      case TERM_THAT_MAY_THROW -> Statements.tryCatch(scope, term(scope.insideTry(), z));
      case LEFT_EARLY -> leave(scope).onlyIf(Expressions.test(scope, 0));
      case ANY_STATEMENT -> Statements.any(scope, depth);
    };
  }
}
