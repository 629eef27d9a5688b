package dev.bytegrad.generated;

import java.util.function.Function;

/** A local, field or array element of type {@code double}. */
record StoragePlace(String source, Function<Frame, Slot> meaning) {
  /** A place once its array and index are evaluated. A bad one throws only when it is used. */
  record Slot(Dual[] cells, int index) {
    Dual get() {
      check();
      return cells[index];
    }

    Dual set(Dual value) {
      check();
      cells[index] = value;
      return value;
    }

    private void check() {
      if (cells == null || index >= cells.length) {
        throw new Jump(Jump.Kind.THROW);
      }
    }
  }

  static StoragePlace local(int index) {
    return new StoragePlace("v" + index, frame -> new Slot(frame.locals, index));
  }

  Expr load() {
    return new Expr(source, frame -> meaning.apply(frame).get());
  }

  Expr assign(Expr value) {
    return new Expr(
        "(" + source + " = " + value.source() + ")",
        frame -> meaning.apply(frame).set(value.in(frame)));
  }

  Expr update(char operator, Expr value) {
    return new Expr(
        "(" + source + " " + operator + "= " + value.source() + ")",
        frame -> {
          Slot slot = meaning.apply(frame);
          return slot.set(slot.get().apply(operator, value.in(frame)));
        });
  }

  Expr postIncrement() {
    return new Expr(
        "(" + source + "++)",
        frame -> {
          Slot slot = meaning.apply(frame);
          Dual before = slot.get();
          slot.set(before.apply('+', Dual.constant(1)));
          return before;
        });
  }
}
