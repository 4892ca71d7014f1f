package io.jspex.examples.compiler.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The parsers' view of the source, with one token of lookahead. */
final class Tokens {
  private final Lexer lexer;
  private Token next;

  Tokens(String source) {
    lexer = new Lexer(source);
    next = lexer.next();
  }

  Token peek() {
    return next;
  }

  String take() {
    String text = next.text();
    next = lexer.next();
    return text;
  }

  boolean skip(String text) {
    if (!next.text().equals(text)) {
      return false;
    }
    take();
    return true;
  }

  void require(String text) {
    if (!skip(text)) {
      throw expected("'" + text + "'");
    }
  }

  String name() {
    if (next.kind() != Token.Kind.NAME) {
      throw expected("a name");
    }
    return take();
  }

  int number() {
    if (next.kind() != Token.Kind.NUMBER) {
      throw expected("a number");
    }
    return Integer.decode(take());
  }

  /** Reads items, separated by commas, and the parenthesis that ends them. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!skip(")")) {
      if (!items.isEmpty()) {
        require(",");
      }
      items.add(item.get());
    }
    return items;
  }

  IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(
        "line " + next.line() + ": expected " + what + ", found " + next.text());
  }
}
