package io.jspex.examples.compiler.syntax;

/** A word, number or sign of the source. */
record Token(Kind kind, String text, int line) {
  /** Keywords and signs are {@code FIXED}. */
  enum Kind {
    NAME,
    NUMBER,
    FIXED,
    END
  }
}
