package io.jspex.examples.lisp;

import org.jspecify.annotations.Nullable;

/** Builds a list from its front. */
final class ListBuilder {
  private Value list = Symbol.NIL;
  private @Nullable Cons last;

  void add(Value item) {
    add(item, 0);
  }

  void add(Value item, int line) {
    Cons pair = new Cons(item, Symbol.NIL, line);
    endWith(pair);
    last = pair;
  }

  /** Makes {@code tail} the rest of the list. */
  void endWith(Value tail) {
    if (last == null) {
      list = tail;
    } else {
      last.cdr = tail;
    }
  }

  Value list() {
    return list;
  }
}
