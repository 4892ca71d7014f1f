package io.jspex.examples.compiler.syntax;

import org.jspecify.annotations.Nullable;

/** The binary operators. Unlike C's, each has a value for all operands, so none can trap. */
public enum Operator {
  OR("|", 1),
  XOR("^", 2),
  AND("&", 3),
  EQUAL("==", 4),
  UNEQUAL("!=", 4),
  LESS("<", 5),
  AT_MOST("<=", 5),
  GREATER(">", 5),
  AT_LEAST(">=", 5),
  SHIFT_LEFT("<<", 6),
  SHIFT_RIGHT(">>", 6),
  ADD("+", 7),
  SUBTRACT("-", 7),
  MULTIPLY("*", 8),
  DIVIDE("/", 8),
  REMAINDER("%", 8);

  public final String symbol;

  /** Higher binds tighter. */
  final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public int apply(int a, int b) {
    return switch (this) {
      case OR -> a | b;
      case XOR -> a ^ b;
      case AND -> a & b;
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b == 0 ? 0 : a / b;
      case REMAINDER -> b == 0 ? 0 : a % b;
    };
  }

  /** The operator that gives the same with its operands exchanged, or null if there is none. */
  public @Nullable Operator mirrored() {
    return switch (this) {
      case OR, XOR, AND, EQUAL, UNEQUAL, ADD, MULTIPLY -> this;
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
      default -> null;
    };
  }

  /** The comparison that holds when this one fails, or null if this is no comparison. */
  public @Nullable Operator negated() {
    return switch (this) {
      case EQUAL -> UNEQUAL;
      case UNEQUAL -> EQUAL;
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
      default -> null;
    };
  }

  public boolean isAssociative() {
    return this == OR || this == XOR || this == AND || this == ADD || this == MULTIPLY;
  }
}
