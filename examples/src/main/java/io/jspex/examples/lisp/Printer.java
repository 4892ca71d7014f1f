package io.jspex.examples.lisp;

/** Writes values as the reader reads them. */
final class Printer {
  private final StringBuilder text = new StringBuilder();

  private Printer() {}

  static String print(Value value) {
    Printer printer = new Printer();
    printer.append(value, 0);
    return printer.text.toString();
  }

  private void append(Value value, int depth) {
    if (value instanceof Cons pair) {
      appendList(pair, depth + 1);
    } else if (value instanceof Symbol symbol) {
      text.append(symbol.name);
    } else if (value instanceof Value.Int number) {
      text.append(number.value());
    } else if (value instanceof Value.Text string) {
      String escaped = string.value().replace("\\", "\\\\").replace("\"", "\\\"");
      // An answer is one line.
      text.append('"').append(escaped.replace('\n', ' ')).append('"');
    } else {
      text.append("#<function>");
    }
  }

  private void appendList(Cons list, int depth) {
    LispError.requireShallow(depth, "cannot print lists nested");
    char separator = '(';
    Value rest = list;
    for (; rest instanceof Cons pair; rest = pair.cdr) {
      text.append(separator);
      append(pair.car, depth);
      separator = ' ';
    }
    if (rest != Symbol.NIL) {
      text.append(" . ");
      append(rest, depth);
    }
    text.append(')');
  }
}
