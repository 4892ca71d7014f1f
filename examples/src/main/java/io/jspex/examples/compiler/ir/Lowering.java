package io.jspex.examples.compiler.ir;

import io.jspex.examples.compiler.syntax.Expression;
import io.jspex.examples.compiler.syntax.Operator;
import io.jspex.examples.compiler.syntax.Scopes;
import io.jspex.examples.compiler.syntax.Statement;
import io.jspex.examples.compiler.syntax.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Translates a function's tree into blocks, with no regard for efficiency. */
public final class Lowering {
  private record LoopExits(Block step, Block after) {}

  private final Globals globals;
  private final Routine routine;
  private final Scopes variables = new Scopes();
  private final Deque<LoopExits> loops = new ArrayDeque<>();
  private Block current;

  private Lowering(Globals globals, int parameters) {
    this.globals = globals;
    routine = new Routine(parameters);
    current = routine.entry;
  }

  public static Routine lower(Unit.Definition function, Globals globals) {
    Lowering lowering = new Lowering(globals, function.parameters().size());
    for (int i = 0; i < function.parameters().size(); i++) {
      lowering.variables.declare(function.parameters().get(i), i);
    }
    lowering.statement(function.body());
    lowering.routine.reorder();
    return lowering.routine;
  }

  private void statement(Statement statement) {
    if (statement instanceof Statement.Sequence sequence) {
      variables.enter();
      sequence.statements().forEach(this::statement);
      variables.leave();
    } else if (statement instanceof Statement.Declare declare) {
      int variable = routine.addVariables(1);
      assign(variable, declare.value());
      variables.declare(declare.name(), variable);
    } else if (statement instanceof Statement.Assign assign) {
      assign(variables.get(assign.name()), assign.value());
    } else if (statement instanceof Statement.Store store) {
      int base = globals.array(store.element().array()).base();
      emit(new Instruction.Store(base, indexOf(store.element()), value(store.value())));
    } else if (statement instanceof Statement.If choice) {
      choose(choice.test(), () -> statement(choice.then()), () -> statement(choice.otherwise()));
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop);
    } else if (statement instanceof Statement.Leave leave) {
      current.jumpTo(leave.wholeLoop() ? loops.element().after() : loops.element().step());
      current = new Block();
    } else if (statement instanceof Statement.Return exit) {
      Operand result = value(exit.value());
      current.endWith(result, List.of());
      current = new Block();
    }
  }

  /** The test is placed both before the loop and at its foot, which saves a jump in each turn. */
  private void loop(Statement.Loop loop) {
    Block body = new Block();
    LoopExits exits = new LoopExits(new Block(), new Block());
    if (loop.testsFirst()) {
      branch(loop.test(), body, exits.after());
    } else {
      current.jumpTo(body);
    }
    loops.push(exits);
    fill(body, () -> statement(loop.body()), exits.step());
    loops.pop();
    statement(loop.step());
    branch(loop.test(), body, exits.after());
    current = exits.after();
  }

  private void choose(Expression test, Runnable then, Runnable otherwise) {
    Block thenBlock = new Block();
    Block otherBlock = new Block();
    Block after = new Block();
    branch(test, thenBlock, otherBlock);
    fill(thenBlock, then, after);
    fill(otherBlock, otherwise, after);
  }

  private void fill(Block block, Runnable contents, Block next) {
    current = block;
    contents.run();
    current.jumpTo(next);
    current = next;
  }

  /** Conditions within a test become jumps, and never values. */
  private void branch(Expression test, Block ifTrue, Block ifFalse) {
    if (test instanceof Expression.Conditional choice) {
      Block then = new Block();
      Block otherwise = new Block();
      branch(choice.test(), then, otherwise);
      current = then;
      branch(choice.then(), ifTrue, ifFalse);
      current = otherwise;
      branch(choice.otherwise(), ifTrue, ifFalse);
    } else {
      Operand truth = value(test);
      current.endWith(truth, List.of(ifTrue, ifFalse));
    }
  }

  private Operand value(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return Operand.constant(literal.value());
    }
    if (expression instanceof Expression.Variable variable) {
      return Operand.variable(variables.get(variable.name()));
    }
    int temporary = routine.addVariables(1);
    assign(temporary, expression);
    return Operand.variable(temporary);
  }

  private void assign(int target, Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      emit(
          new Instruction.Compute(
              target, binary.operator(), value(binary.left()), value(binary.right())));
    } else if (expression instanceof Expression.Element element) {
      emit(new Instruction.Load(target, globals.array(element.array()).base(), indexOf(element)));
    } else if (expression instanceof Expression.Call call) {
      List<Operand> arguments = new ArrayList<>();
      call.arguments().forEach(argument -> arguments.add(value(argument)));
      emit(new Instruction.Call(target, globals.function(call.function()), arguments));
    } else if (expression instanceof Expression.Conditional choice) {
      choose(
          choice.test(),
          () -> assign(target, choice.then()),
          () -> assign(target, choice.otherwise()));
    } else {
      emit(new Instruction.Copy(target, value(expression)));
    }
  }

  private Operand indexOf(Expression.Element element) {
    Expression mask = new Expression.Literal(globals.array(element.array()).length() - 1);
    return value(new Expression.Binary(Operator.AND, element.index(), mask));
  }

  private void emit(Instruction instruction) {
    current.instructions.add(instruction);
  }
}
