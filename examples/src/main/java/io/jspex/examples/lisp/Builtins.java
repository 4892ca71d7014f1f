package io.jspex.examples.lisp;

import static io.jspex.examples.lisp.Cons.first;
import static io.jspex.examples.lisp.Cons.rest;
import static io.jspex.examples.lisp.Cons.second;
import static io.jspex.examples.lisp.Symbol.NIL;

import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The functions that every program starts with, named as in Common Lisp. */
final class Builtins {
  private static final int ANY = Integer.MAX_VALUE;

  private final Symbols symbols;

  private Builtins(Symbols symbols) {
    this.symbols = symbols;
  }

  static void define(Symbols symbols, Evaluator evaluator, Consumer<String> output) {
    Builtins builtins = new Builtins(symbols);
    builtins.defineArithmetic();
    builtins.defineTests();
    builtins.defineLists();
    builtins.defineControl(evaluator, output);
  }

  private void defineArithmetic() {
    add("+", 0, ANY, arguments -> fold(0, arguments, Math::addExact));
    add("*", 0, ANY, arguments -> fold(1, arguments, Math::multiplyExact));
    add(
        "-",
        1,
        ANY,
        arguments ->
            rest(arguments) == NIL
                ? fold(0, arguments, Math::subtractExact)
                : reduce(arguments, Math::subtractExact));
    add(
        "/",
        2,
        ANY,
        arguments -> reduce(arguments, (a, b) -> b == -1 ? Math.negateExact(a) : a / divisor(b)));
    add("mod", 2, 2, arguments -> reduce(arguments, (a, b) -> Math.floorMod(a, divisor(b))));
    add("min", 1, ANY, arguments -> reduce(arguments, Math::min));
    add("max", 1, ANY, arguments -> reduce(arguments, Math::max));
    add("1+", 1, 1, arguments -> fold(1, arguments, Math::addExact));
    add("1-", 1, 1, arguments -> fold(-1, arguments, Math::addExact));
    add("abs", 1, 1, arguments -> fold(0, arguments, (unused, a) -> Math.absExact(a)));
  }

  private void defineTests() {
    addComparison("=", sign -> sign == 0);
    addComparison("<", sign -> sign < 0);
    addComparison(">", sign -> sign > 0);
    addComparison("<=", sign -> sign <= 0);
    addComparison(">=", sign -> sign >= 0);
    add("/=", 2, 2, arguments -> Symbol.of(number(first(arguments)) != number(second(arguments))));
    addTest("null", value -> value == NIL);
    addTest("not", value -> value == NIL);
    addTest("atom", value -> !(value instanceof Cons));
    addTest("consp", value -> value instanceof Cons);
    addTest("symbolp", value -> value instanceof Symbol);
    addTest("numberp", value -> value instanceof Value.Int);
    addTest("zerop", value -> number(value) == 0);
    add("eq", 2, 2, arguments -> Symbol.of(same(first(arguments), second(arguments))));
    add("equal", 2, 2, arguments -> Symbol.of(alike(first(arguments), second(arguments), 0)));
  }

  private void defineLists() {
    add("cons", 2, 2, arguments -> new Cons(first(arguments), second(arguments)));
    add("car", 1, 1, arguments -> first(first(arguments)));
    add("cdr", 1, 1, arguments -> rest(first(arguments)));
    add("cadr", 1, 1, arguments -> second(first(arguments)));
    add("list", 0, ANY, arguments -> arguments);
    add("length", 1, 1, arguments -> new Value.Int(Cons.length(first(arguments))));
    add("reverse", 1, 1, arguments -> reverse(first(arguments)));
    add("append", 0, ANY, Builtins::append);
  }

  private void defineControl(Evaluator evaluator, Consumer<String> output) {
    add("funcall", 1, ANY, arguments -> evaluator.apply(function(arguments), rest(arguments)));
    add("apply", 2, 2, arguments -> evaluator.apply(function(arguments), second(arguments)));
    add(
        "mapcar",
        2,
        2,
        arguments -> {
          ListBuilder results = new ListBuilder();
          for (Value items = second(arguments); items != NIL; items = rest(items)) {
            results.add(evaluator.apply(function(arguments), new Cons(first(items), NIL)));
          }
          return results.list();
        });
    add(
        "print",
        1,
        1,
        arguments -> {
          output.accept(Printer.print(first(arguments)));
          return first(arguments);
        });
  }

  private void add(String name, int min, int max, UnaryOperator<Value> body) {
    symbols.intern(name).global = new Value.Builtin(name, min, max, body);
  }

  private void addTest(String name, Predicate<Value> test) {
    add(name, 1, 1, arguments -> Symbol.of(test.test(first(arguments))));
  }

  private void addComparison(String name, IntPredicate holdsForSign) {
    add(
        name,
        2,
        2,
        arguments ->
            Symbol.of(
                holdsForSign.test(
                    Long.compare(number(first(arguments)), number(second(arguments))))));
  }

  /** The first argument, which may be a function's name. */
  private static Value function(Value arguments) {
    Value given = first(arguments);
    return given instanceof Symbol name && name.global != null ? name.global : given;
  }

  private static long number(Value value) {
    if (value instanceof Value.Int number) {
      return number.value();
    }
    throw LispError.expected("a number", value);
  }

  private static long divisor(long number) {
    if (number == 0) {
      throw new LispError("division by zero");
    }
    return number;
  }

  private static Value reduce(Value numbers, LongBinaryOperator operator) {
    return fold(number(first(numbers)), rest(numbers), operator);
  }

  private static Value fold(long start, Value numbers, LongBinaryOperator operator) {
    long result = start;
    try {
      for (; numbers instanceof Cons pair; numbers = pair.cdr) {
        result = operator.applyAsLong(result, number(pair.car));
      }
    } catch (ArithmeticException e) {
      throw new LispError("the result does not fit in 64 bits");
    }
    return new Value.Int(result);
  }

  private static boolean same(Value a, Value b) {
    return a instanceof Value.Int ? a.equals(b) : a == b;
  }

  private static boolean alike(Value a, Value b, int depth) {
    LispError.requireShallow(depth, "cannot compare lists nested");
    while (a instanceof Cons left && b instanceof Cons right) {
      if (!alike(left.car, right.car, depth + 1)) {
        return false;
      }
      a = left.cdr;
      b = right.cdr;
    }
    return a instanceof Value.Text ? a.equals(b) : same(a, b);
  }

  private static Value reverse(Value list) {
    Value reversed = NIL;
    for (; list != NIL; list = rest(list)) {
      reversed = new Cons(first(list), reversed);
    }
    return reversed;
  }

  private static Value append(Value lists) {
    ListBuilder joined = new ListBuilder();
    for (; rest(lists) != NIL; lists = rest(lists)) {
      for (Value items = first(lists); items != NIL; items = rest(items)) {
        joined.add(first(items));
      }
    }
    joined.endWith(first(lists));
    return joined.list();
  }
}
