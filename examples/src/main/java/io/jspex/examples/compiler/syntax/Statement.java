package io.jspex.examples.compiler.syntax;

import java.util.List;

/** A statement. */
public sealed interface Statement {
  Statement NOTHING = new Sequence(List.of());

  /** Statements in braces, which end the scope of their variables. */
  record Sequence(List<Statement> statements) implements Statement {}

  /** A new variable. */
  record Declare(String name, Expression value) implements Statement {}

  /** An assignment to a variable. */
  record Assign(String name, Expression value) implements Statement {}

  /** An assignment to an element. */
  record Store(Expression.Element element, Expression value) implements Statement {}

  /** An {@code if}. */
  record If(Expression test, Statement then, Statement otherwise) implements Statement {}

  /** Any of the three loops. {@code continue} goes to the step. */
  record Loop(boolean testsFirst, Expression test, Statement body, Statement step)
      implements Statement {}

  /** A {@code break}, or else a {@code continue}. */
  record Leave(boolean wholeLoop) implements Statement {}

  /** A function that ends without one returns 0. */
  record Return(Expression value) implements Statement {}
}
