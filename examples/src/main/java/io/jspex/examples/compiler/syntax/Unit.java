package io.jspex.examples.compiler.syntax;

import java.util.List;
import java.util.Map;

/**
 * A source file: its arrays' lengths, which are powers of two, and its functions, both in order.
 */
public record Unit(Map<String, Integer> arrays, List<Definition> functions) {
  /** A function. */
  public record Definition(String name, List<String> parameters, Statement body) {}
}
