package io.jspex.examples.lisp;

import io.jspex.examples.input.BadInputException;

/** A fault of the running Lisp program. */
final class LispError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Bounds all recursion in Java. A level can take over 1 KB of stack, in code that C1 compiled.
   */
  static final int MAX_DEPTH = 400;

  private int line;

  LispError(String message) {
    super(message, null, false, false);
  }

  static LispError expected(String kind, Value found) {
    return new LispError(
        "expected " + kind + ", found " + BadInputException.quote(Printer.print(found)));
  }

  static void requireCount(String name, int count, int min, int max) {
    if (count < min || count > max) {
      String allowed =
          min == max ? String.valueOf(min) : count < min ? "at least " + min : "at most " + max;
      throw new LispError(
          "'" + name + "' is given " + count + " argument(s), but takes " + allowed);
    }
  }

  static void requireShallow(int depth, String what) {
    if (depth > MAX_DEPTH) {
      throw new LispError(what + " more than " + MAX_DEPTH + " deep");
    }
  }

  /** Keeps the innermost line that is known. */
  LispError at(int formLine) {
    if (line == 0) {
      line = formLine;
    }
    return this;
  }

  int line() {
    return line;
  }
}
