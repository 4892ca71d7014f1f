package io.jspex.examples.compiler.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Cuts source into tokens, on demand. */
final class Lexer {
  private static final Set<String> KEYWORDS =
      new HashSet<>(
          List.of("int", "if", "else", "while", "do", "for", "break", "continue", "return"));

  private final String source;
  private int position;
  private int line = 1;

  Lexer(String source) {
    this.source = source;
  }

  Token next() {
    skipSpaceAndComments();
    if (position == source.length()) {
      return new Token(Token.Kind.END, "the end", line);
    }
    int start = position;
    char first = source.charAt(position++);
    if (!isInWord(first)) {
      finishSign(first);
      return new Token(Token.Kind.FIXED, source.substring(start, position), line);
    }
    while (isInWord(peek())) {
      position++;
    }
    String word = source.substring(start, position);
    if (Character.isDigit(first)) {
      return new Token(Token.Kind.NUMBER, word, line);
    }
    return new Token(KEYWORDS.contains(word) ? Token.Kind.FIXED : Token.Kind.NAME, word, line);
  }

  private void finishSign(char first) {
    switch (first) {
      case '<', '>' -> {
        skip(first);
        skip('=');
      }
      case '+', '-', '&', '|' -> {
        if (!skip(first)) {
          skip('=');
        }
      }
      case '*', '/', '%', '^', '=', '!' -> skip('=');
      default -> {}
    }
  }

  private void skipSpaceAndComments() {
    while (true) {
      if (Character.isWhitespace(peek())) {
        advanceTo(position + 1);
      } else if (source.startsWith("//", position)) {
        advancePast("\n");
      } else if (source.startsWith("/*", position)) {
        advancePast("*/");
      } else {
        return;
      }
    }
  }

  private void advancePast(String end) {
    int found = source.indexOf(end, position + 2);
    advanceTo(found < 0 ? source.length() : found + end.length());
  }

  private void advanceTo(int end) {
    for (; position < end; position++) {
      if (peek() == '\n') {
        line++;
      }
    }
  }

  private static boolean isInWord(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  private char peek() {
    return position < source.length() ? source.charAt(position) : '\0';
  }

  private boolean skip(char expected) {
    boolean found = peek() == expected;
    position += found ? 1 : 0;
    return found;
  }
}
