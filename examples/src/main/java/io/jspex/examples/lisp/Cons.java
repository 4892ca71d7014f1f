package io.jspex.examples.lisp;

/** A pair. Programs cannot change one, so lists have no cycles. */
final class Cons implements Value {
  final Value car;
  Value cdr;

  /** The line that the pair was read from, or 0 if the program made it. */
  final int line;

  Cons(Value car, Value cdr) {
    this(car, cdr, 0);
  }

  Cons(Value car, Value cdr, int line) {
    this.car = car;
    this.cdr = cdr;
    this.line = line;
  }

  static Value first(Value list) {
    return list instanceof Cons pair ? pair.car : requireNil(list);
  }

  static Value rest(Value list) {
    return list instanceof Cons pair ? pair.cdr : requireNil(list);
  }

  static Value second(Value list) {
    return first(rest(list));
  }

  static int length(Value list) {
    int length = 0;
    for (; list != Symbol.NIL; list = rest(list)) {
      length++;
    }
    return length;
  }

  private static Value requireNil(Value value) {
    if (value != Symbol.NIL) {
      throw LispError.expected("a list", value);
    }
    return value;
  }
}
