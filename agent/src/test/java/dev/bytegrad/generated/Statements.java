package dev.bytegrad.generated;

import dev.bytegrad.generated.Stmt.Test;
import dev.bytegrad.generated.StoragePlaces.Index;
import dev.bytegrad.generated.StoragePlaces.Reference;
import java.util.ArrayList;
import java.util.List;

/** Generates statements. */
final class Statements {
  /** The shapes of a statement. Those from {@code IF} on hold other statements. */
  enum Kind implements Scope.Weighted {
    LOCAL(20),
    TEMPORARY(6),
    STORE(12),
    CHAINED_ASSIGNMENT(3),
    SWAP(3),
    ALIAS(5),
    RECORD(3),
    SHORT_LIVED_RECORD(4),
    JUMP(3),
    IF(6),
    SWITCH(3),
    TRY(6),
    LOOP(7),
    SUM(18);

    private final int weight;

    Kind(int weight) {
      this.weight = weight;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  /** What must happen at run time, beyond a statement being entered. */
  enum Event {
    CAUGHT,
    RETURNED_EARLY
  }

  private Statements() {}

  static Stmt block(Scope scope, int depth) {
    List<Stmt> statements = new ArrayList<>();
    for (int count = 1 + scope.below(3); count > 0; count--) {
      statements.add(any(scope, depth));
    }
    return Stmt.of(statements);
  }

  static Stmt any(Scope scope, int depth) {
    Kind kind = scope.pick(Kind.values());
    boolean impossible =
        (depth <= 0 && kind.compareTo(Kind.IF) >= 0)
            || (scope.loops() == Frame.LOOPS && kind.compareTo(Kind.LOOP) >= 0);
    return impossible ? any(scope, depth) : of(kind, scope, depth - 1).counting(kind);
  }

  private static Stmt of(Kind kind, Scope scope, int depth) {
    Expr value = Expressions.any(scope, 1 + scope.below(3));
    return switch (kind) {
      case LOCAL -> Expressions.assignment(scope, StoragePlaces.local(scope), value).statement();
      case TEMPORARY -> temporary(scope, value);
      case STORE -> Expressions.assignment(scope, StoragePlaces.heap(scope), value).statement();
      case CHAINED_ASSIGNMENT ->
          StoragePlaces.any(scope)
              .assign(Expressions.assignment(scope, StoragePlaces.any(scope), value))
              .statement();
      case SWAP -> swap(StoragePlaces.local(scope), StoragePlaces.any(scope));
      case ALIAS -> alias(scope);
      case RECORD -> addToRecord(value, Expressions.any(scope, 1));
      case SHORT_LIVED_RECORD -> Vectors.temporary(scope, value, Expressions.any(scope, 1));
      case JUMP -> jump(scope, value).onlyIf(Expressions.test(scope, 1));
      case IF -> ifElse(Expressions.test(scope, 1), block(scope, depth), block(scope, depth));
      case SWITCH -> switchOn(StoragePlaces.index(scope), scope, depth);
      case TRY -> tryCatch(scope, block(scope.insideTry(), depth));
      case LOOP -> Loops.around(scope, block(scope.insideLoop(), depth));
      case SUM -> Loops.sum(scope, scope.localIndex(), depth);
    };
  }

  /** A value that the next statement uses twice. */
  private static Stmt temporary(Scope scope, Expr value) {
    StoragePlace local = StoragePlaces.local(scope);
    Expr use = local.load().apply('*', Expressions.any(scope, 1)).apply('-', local.load());
    return Stmt.of(
        local.assign(value).statement(), StoragePlaces.any(scope).assign(use).statement());
  }

  static Stmt swap(StoragePlace one, StoragePlace other) {
    return new Stmt(
        "{ double t = %1$s; %1$s = %2$s; %2$s = t; }\n".formatted(one.source(), other.source()),
        frame -> {
          Dual t = one.load().in(frame);
          one.assign(other.load()).in(frame);
          other.meaning().apply(frame).set(t);
        });
  }

  private static Stmt alias(Scope scope) {
    Reference array = StoragePlaces.array(scope);
    Reference body = StoragePlaces.body(scope);
    String toArray = " = " + array.source();
    String toBody = " = " + body.source() + ";\n";
    return switch (scope.below(7)) {
      case 0 -> new Stmt("a" + toArray + ";\n", f -> f.a = array.meaning().apply(f));
      case 1 -> new Stmt("b" + toArray + ";\n", f -> f.b = array.meaning().apply(f));
      case 2 ->
          new Stmt("b" + toArray + ".clone();\n", f -> f.b = array.meaning().apply(f).clone());
      case 3 -> new Stmt("p" + toBody, f -> f.p = body.meaning().apply(f));
      case 4 -> new Stmt("q" + toBody, f -> f.q = body.meaning().apply(f));
      case 5 -> new Stmt("maybe" + toBody, f -> f.maybe = body.meaning().apply(f));
      default -> new Stmt("k = 3 - k;\n", f -> f.k = 3 - f.k);
    };
  }

  private static Stmt addToRecord(Expr u, Expr w) {
    return new Stmt(
        "vec = vec.plus(new Vec(" + u.source() + ", " + w.source() + "));\n",
        frame ->
            frame.vec =
                new Dual[] {
                  frame.vec[0].apply('+', u.in(frame)), frame.vec[1].apply('+', w.in(frame))
                });
  }

  private static Stmt jump(Scope scope, Expr value) {
    if (scope.loops() > 0 && !scope.oneIn(8)) {
      return Loops.leave(scope);
    }
    return new Stmt(
        "return " + value.source() + ";\n",
        frame -> {
          throw new Jump(Jump.Kind.RETURN, value.in(frame.reached(Event.RETURNED_EARLY)));
        });
  }

  private static Stmt ifElse(Test test, Stmt yes, Stmt no) {
    return new Stmt(
        "if (" + test.source() + ") " + yes.braced() + " else " + no.braced() + "\n",
        frame -> (test.in(frame) ? yes : no).in(frame));
  }

  private static Stmt switchOn(Index index, Scope scope, int depth) {
    Stmt zero = any(scope, depth);
    Stmt one = any(scope, depth);
    Stmt other = any(scope, depth);
    return new Stmt(
        "switch (%s) {\n  case 0:\n%s  case 1:\n%s    break;\n  default:\n%s}\n"
            .formatted(
                index.source(),
                zero.source().indent(4),
                one.source().indent(4),
                other.source().indent(4)),
        frame -> {
          switch (index.meaning().applyAsInt(frame)) {
            case 0 -> Stmt.of(zero, one).in(frame);
            case 1 -> one.in(frame);
            default -> other.in(frame);
          }
        });
  }

  static Stmt tryCatch(Scope scope, Stmt body) {
    Stmt handler = any(scope, 0).counting(Event.CAUGHT);
    Stmt last = scope.oneIn(4) ? of(Kind.LOCAL, scope, 0) : Stmt.NOTHING;
    return new Stmt(
        "try %s catch (%s e) %s%s\n"
            .formatted(
                body.braced(),
                "ArithmeticException | IndexOutOfBoundsException | NullPointerException",
                handler.braced(),
                last == Stmt.NOTHING ? "" : " finally " + last.braced()),
        frame -> {
          try {
            catching(body, handler, frame);
          } catch (Jump jump) {
            // Not a finally block, whose own jump could hide an OutOfRange.
            last.in(frame);
            throw jump;
          }
          last.in(frame);
        });
  }

  private static void catching(Stmt body, Stmt handler, Frame frame) {
    try {
      body.in(frame);
    } catch (Jump jump) {
      if (jump.kind != Jump.Kind.THROW) {
        throw jump;
      }
      handler.in(frame);
    }
  }
}
