package io.jspex.examples.compiler.syntax;

import java.util.List;

/** An expression. Parts are evaluated from left to right. */
public sealed interface Expression {
  /** A number. */
  record Literal(int value) implements Expression {}

  /** A local variable or parameter. */
  record Variable(String name) implements Expression {}

  /** An element of a global array. The index wraps round. */
  record Element(String array, Expression index) implements Expression {}

  /** Unary operators are written as binary ones too. */
  record Binary(Operator operator, Expression left, Expression right) implements Expression {}

  /** {@code ?:}, in which {@code &&} and {@code ||} are written too. */
  record Conditional(Expression test, Expression then, Expression otherwise)
      implements Expression {}

  /** A call of this function or an earlier one. */
  record Call(String function, List<Expression> arguments) implements Expression {}
}
