package io.jspex.examples.lisp;

import org.jspecify.annotations.Nullable;

/** A local variable, and through {@code outer} all others in scope. */
final class Binding {
  final Symbol name;
  final @Nullable Binding outer;
  Value value;

  Binding(Symbol name, Value value, @Nullable Binding outer) {
    this.name = name;
    this.value = value;
    this.outer = outer;
  }

  /** Null if the name is not local. */
  static @Nullable Binding find(Symbol name, @Nullable Binding scope) {
    while (scope != null && scope.name != name) {
      scope = scope.outer;
    }
    return scope;
  }
}
