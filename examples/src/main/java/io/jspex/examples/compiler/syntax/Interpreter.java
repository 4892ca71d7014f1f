package io.jspex.examples.compiler.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs source straight from its tree, which defines what compiled code must do. */
public final class Interpreter {
  private enum Completion {
    NORMAL,
    BREAK,
    CONTINUE,
    RETURN
  }

  private final Map<String, int[]> arrays = new LinkedHashMap<>();
  private final Map<String, Unit.Definition> functions = new HashMap<>();
  private int returned;

  public Interpreter(Unit unit) {
    unit.arrays().forEach((name, length) -> arrays.put(name, new int[length]));
    unit.functions().forEach(function -> functions.put(function.name(), function));
  }

  public int call(String name, int... arguments) {
    Unit.Definition function = Scopes.lookUp(functions, name);
    Scopes variables = new Scopes();
    for (int i = 0; i < arguments.length; i++) {
      variables.declare(function.parameters().get(i), arguments[i]);
    }
    return execute(function.body(), variables) == Completion.RETURN ? returned : 0;
  }

  /** All arrays, end to end. */
  public int[] memory() {
    return arrays.values().stream().flatMapToInt(Arrays::stream).toArray();
  }

  private Completion execute(Statement statement, Scopes variables) {
    if (statement instanceof Statement.Sequence sequence) {
      return executeAll(sequence.statements(), variables);
    } else if (statement instanceof Statement.If choice) {
      return execute(
          evaluate(choice.test(), variables) != 0 ? choice.then() : choice.otherwise(), variables);
    } else if (statement instanceof Statement.Loop loop) {
      return repeat(loop, variables);
    } else if (statement instanceof Statement.Leave leave) {
      return leave.wholeLoop() ? Completion.BREAK : Completion.CONTINUE;
    } else if (statement instanceof Statement.Return exit) {
      returned = evaluate(exit.value(), variables);
      return Completion.RETURN;
    } else if (statement instanceof Statement.Declare declare) {
      variables.declare(declare.name(), evaluate(declare.value(), variables));
    } else if (statement instanceof Statement.Assign assign) {
      variables.set(assign.name(), evaluate(assign.value(), variables));
    } else if (statement instanceof Statement.Store store) {
      int[] array = Scopes.lookUp(arrays, store.element().array());
      int index = Math.floorMod(evaluate(store.element().index(), variables), array.length);
      array[index] = evaluate(store.value(), variables);
    }
    return Completion.NORMAL;
  }

  private Completion executeAll(List<Statement> statements, Scopes variables) {
    variables.enter();
    Completion completion = Completion.NORMAL;
    for (int i = 0; i < statements.size() && completion == Completion.NORMAL; i++) {
      completion = execute(statements.get(i), variables);
    }
    variables.leave();
    return completion;
  }

  private Completion repeat(Statement.Loop loop, Scopes variables) {
    boolean goesOn = !loop.testsFirst() || evaluate(loop.test(), variables) != 0;
    for (; goesOn; goesOn = evaluate(loop.test(), variables) != 0) {
      Completion completion = execute(loop.body(), variables);
      if (completion == Completion.RETURN) {
        return completion;
      }
      if (completion == Completion.BREAK) {
        break;
      }
      execute(loop.step(), variables);
    }
    return Completion.NORMAL;
  }

  private int evaluate(Expression expression, Scopes variables) {
    if (expression instanceof Expression.Variable variable) {
      return variables.get(variable.name());
    } else if (expression instanceof Expression.Element element) {
      int[] array = Scopes.lookUp(arrays, element.array());
      return array[Math.floorMod(evaluate(element.index(), variables), array.length)];
    } else if (expression instanceof Expression.Binary binary) {
      return binary
          .operator()
          .apply(evaluate(binary.left(), variables), evaluate(binary.right(), variables));
    } else if (expression instanceof Expression.Conditional choice) {
      return evaluate(
          evaluate(choice.test(), variables) != 0 ? choice.then() : choice.otherwise(), variables);
    } else if (expression instanceof Expression.Call call) {
      int[] arguments = new int[call.arguments().size()];
      Arrays.setAll(arguments, i -> evaluate(call.arguments().get(i), variables));
      return call(call.function(), arguments);
    }
    return ((Expression.Literal) expression).value();
  }
}
