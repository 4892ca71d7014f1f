package io.jspex.examples.lisp;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.util.ArrayList;
import java.util.List;

/** A Lisp program that has been read, and can be run once. */
final class Program {
  private final TextInput source;
  private final Evaluator evaluator = new Evaluator();
  private final List<String> printed = new ArrayList<>();
  private final Value forms;
  private Value result = Symbol.NIL;
  private int line;

  Program(TextInput source) {
    this.source = source;
    Symbols symbols = new Symbols();
    Builtins.define(symbols, evaluator, printed::add);
    forms = LispReader.read(source, symbols);
  }

  void run() {
    try {
      for (Value rest = forms; rest instanceof Cons pair; rest = pair.cdr) {
        line = pair.line;
        result = evaluator.eval(pair.car, null);
      }
    } catch (LispError e) {
      throw located(e);
    } catch (StackOverflowError e) {
      throw located(new LispError("the recursion is too deep for this JVM's stack; raise -Xss"));
    }
  }

  /** The value of the last form. */
  Value result() {
    return result;
  }

  String resultAsText() {
    try {
      return Printer.print(result);
    } catch (LispError e) {
      throw located(e);
    }
  }

  /** What {@code print} was given. It is held back, which keeps I/O out of the measured region. */
  List<String> printed() {
    return printed;
  }

  private BadInputException located(LispError error) {
    return source.errorAt(error.at(line).line(), String.valueOf(error.getMessage()));
  }
}
