package io.jspex.examples.lisp;

import org.jspecify.annotations.Nullable;

/** A name, with its global value. Functions and variables share one name space. */
final class Symbol implements Value {
  static final Symbol NIL = constant("nil");
  static final Symbol T = constant("t");

  final String name;

  /** Null unless the symbol starts a special form. */
  final @Nullable SpecialForm form;

  /** Null while the symbol is unbound. */
  @Nullable Value global;

  Symbol(String name, @Nullable SpecialForm form) {
    this.name = name;
    this.form = form;
  }

  private static Symbol constant(String name) {
    Symbol symbol = new Symbol(name, null);
    symbol.global = symbol;
    return symbol;
  }

  static Symbol of(boolean truth) {
    return truth ? T : NIL;
  }

  /** Refuses whatever cannot be given a value. */
  static Symbol variable(Value value) {
    if (value instanceof Symbol symbol && symbol != NIL && symbol != T) {
      return symbol;
    }
    throw LispError.expected("a variable's name", value);
  }
}
