package io.jspex.internal.runtime.interpret;

import org.jspecify.annotations.Nullable;

/**
 * Where a call leads for one class of receiver: to bytecode, to a lambda's body, or with neither to
 * code that cannot be followed.
 */
final class Callee {
  /** Null for a call that is not dispatched. */
  final @Nullable Class<?> receiver;

  final @Nullable Bytecode code;
  final @Nullable Lambda lambda;

  /** The call's callee for another class. */
  final @Nullable Callee other;

  final int others;

  Callee(
      @Nullable Class<?> receiver,
      @Nullable Bytecode code,
      @Nullable Lambda lambda,
      @Nullable Callee other) {
    this.receiver = receiver;
    this.code = code;
    this.lambda = lambda;
    this.other = other;
    others = other == null ? 0 : other.others + 1;
  }
}
