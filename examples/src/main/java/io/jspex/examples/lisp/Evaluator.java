package io.jspex.examples.lisp;

import static io.jspex.examples.lisp.Cons.first;
import static io.jspex.examples.lisp.Cons.rest;
import static io.jspex.examples.lisp.Cons.second;
import static io.jspex.examples.lisp.Symbol.NIL;

import io.jspex.examples.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Evaluates lists directly, with lexical scope. A call in tail position takes no stack. */
final class Evaluator {
  private int depth;

  Value eval(Value expression, @Nullable Binding scope) {
    if (expression instanceof Symbol symbol) {
      return valueOf(symbol, scope);
    }
    if (!(expression instanceof Cons form)) {
      return expression;
    }
    try {
      LispError.requireShallow(++depth, "the recursion is");
      return evalForm(form, scope);
    } finally {
      depth--;
    }
  }

  /** Each turn either returns, or goes on with the expression in tail position. */
  private Value evalForm(Cons start, @Nullable Binding scope) {
    Value expression = start;
    while (expression instanceof Cons form) {
      try {
        Value operands = form.cdr;
        SpecialForm special = form.car instanceof Symbol symbol ? symbol.form : null;
        if (special == null) {
          Value function = eval(form.car, scope);
          Value arguments = evalEach(operands, scope);
          if (!(function instanceof Value.Closure closure)) {
            return callBuiltin(function, arguments);
          }
          scope = bindParameters(closure, arguments);
          expression = evalAllButLast(closure.body(), scope);
          continue;
        }
        LispError.requireCount(
            special.spelling, Cons.length(operands), special.minOperands, special.maxOperands);
        switch (special) {
          case IF -> expression = second(holds(first(operands), scope) ? operands : rest(operands));
          case WHEN, UNLESS ->
              expression =
                  holds(first(operands), scope) == (special == SpecialForm.WHEN)
                      ? evalAllButLast(rest(operands), scope)
                      : NIL;
          case COND -> expression = chooseClause(operands, scope);
          case AND -> expression = operands == NIL ? Symbol.T : lastOfAnd(operands, scope);
          case OR -> {
            for (; rest(operands) != NIL; operands = rest(operands)) {
              Value value = eval(first(operands), scope);
              if (value != NIL) {
                return value;
              }
            }
            expression = first(operands);
          }
          case PROGN -> expression = evalAllButLast(operands, scope);
          case LET, LET_IN_TURN -> {
            scope = bindLocals(first(operands), scope, special == SpecialForm.LET_IN_TURN);
            expression = evalAllButLast(rest(operands), scope);
          }
          case FUNCTION -> expression = first(operands);
          default -> {
            return evalWithoutTail(special, operands, scope);
          }
        }
        if (expression instanceof Symbol symbol) {
          return valueOf(symbol, scope);
        }
      } catch (LispError e) {
        throw e.at(form.line);
      }
    }
    return eval(expression, scope);
  }

  private Value evalWithoutTail(SpecialForm special, Value operands, @Nullable Binding scope) {
    Value head = first(operands);
    return switch (special) {
      case QUOTE -> head;
      case LAMBDA -> new Value.Closure("lambda", head, rest(operands), scope);
      case DEFUN -> {
        Symbol name = Symbol.variable(head);
        name.global = new Value.Closure(name.name, second(operands), rest(rest(operands)), scope);
        yield name;
      }
      case DEFVAR -> {
        Symbol name = Symbol.variable(head);
        if (name.global == null) {
          name.global = eval(second(operands), scope);
        }
        yield name;
      }
      case SETQ -> assign(Symbol.variable(head), eval(second(operands), scope), scope);
      case WHILE -> {
        while (holds(head, scope)) {
          eval(evalAllButLast(rest(operands), scope), scope);
        }
        yield NIL;
      }
      default -> throw new IllegalArgumentException(special + " has a tail position");
    };
  }

  /** Calls a function for a builtin, such as {@code mapcar}. */
  Value apply(Value function, Value arguments) {
    try {
      LispError.requireShallow(++depth, "the recursion is");
      if (function instanceof Value.Closure closure) {
        Binding scope = bindParameters(closure, arguments);
        return eval(evalAllButLast(closure.body(), scope), scope);
      }
      return callBuiltin(function, arguments);
    } finally {
      depth--;
    }
  }

  private static Value callBuiltin(Value function, Value arguments) {
    if (!(function instanceof Value.Builtin builtin)) {
      throw LispError.expected("a function", function);
    }
    LispError.requireCount(
        builtin.name(), Cons.length(arguments), builtin.minArguments(), builtin.maxArguments());
    return builtin.body().apply(arguments);
  }

  private static Value valueOf(Symbol name, @Nullable Binding scope) {
    Binding local = Binding.find(name, scope);
    Value value = local == null ? name.global : local.value;
    if (value == null) {
      throw new LispError(BadInputException.quote(name.name) + " is not defined");
    }
    return value;
  }

  private static Value assign(Symbol name, Value value, @Nullable Binding scope) {
    Binding local = Binding.find(name, scope);
    if (local == null) {
      name.global = value;
    } else {
      local.value = value;
    }
    return value;
  }

  private boolean holds(Value test, @Nullable Binding scope) {
    return eval(test, scope) != NIL;
  }

  private Value evalEach(Value expressions, @Nullable Binding scope) {
    ListBuilder values = new ListBuilder();
    for (; expressions != NIL; expressions = rest(expressions)) {
      values.add(eval(first(expressions), scope));
    }
    return values.list();
  }

  /** Returns the last expression, unevaluated. */
  private Value evalAllButLast(Value body, @Nullable Binding scope) {
    for (; rest(body) != NIL; body = rest(body)) {
      eval(first(body), scope);
    }
    return first(body);
  }

  /** The last operand unevaluated, or nil if one before it fails. */
  private Value lastOfAnd(Value operands, @Nullable Binding scope) {
    for (; rest(operands) != NIL; operands = rest(operands)) {
      if (!holds(first(operands), scope)) {
        return NIL;
      }
    }
    return first(operands);
  }

  /** Returns an expression for the value of the first clause whose test holds. */
  private Value chooseClause(Value clauses, @Nullable Binding scope) {
    for (; clauses != NIL; clauses = rest(clauses)) {
      Value clause = first(clauses);
      Value test = eval(first(clause), scope);
      if (test != NIL) {
        return rest(clause) == NIL ? quoted(test) : evalAllButLast(rest(clause), scope);
      }
    }
    return NIL;
  }

  private static Value quoted(Value value) {
    return new Cons(
        new Symbol(SpecialForm.QUOTE.spelling, SpecialForm.QUOTE), new Cons(value, NIL));
  }

  private @Nullable Binding bindLocals(Value locals, @Nullable Binding outer, boolean inTurn) {
    Binding scope = outer;
    for (; locals != NIL; locals = rest(locals)) {
      Value local = first(locals);
      scope =
          local instanceof Cons pair
              ? new Binding(
                  Symbol.variable(pair.car), eval(first(pair.cdr), inTurn ? scope : outer), scope)
              : new Binding(Symbol.variable(local), NIL, scope);
    }
    return scope;
  }

  private static @Nullable Binding bindParameters(Value.Closure closure, Value arguments) {
    Binding scope = closure.scope();
    Value names = closure.parameters();
    Value values = arguments;
    while (names instanceof Cons name && values instanceof Cons value) {
      scope = new Binding(Symbol.variable(name.car), value.car, scope);
      names = name.cdr;
      values = value.cdr;
    }
    if (names != NIL || values != NIL) {
      int wanted = Cons.length(closure.parameters());
      LispError.requireCount(closure.name(), Cons.length(arguments), wanted, wanted);
    }
    return scope;
  }
}
