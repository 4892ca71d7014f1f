package io.jspex.examples.compiler.ir;

/** A constant, or the number of a variable. */
public record Operand(boolean isConstant, int value) {
  public static final Operand ZERO = constant(0);

  public static Operand constant(int value) {
    return new Operand(true, value);
  }

  public static Operand variable(int number) {
    return new Operand(false, number);
  }

  public boolean isVariable(int number) {
    return !isConstant && value == number;
  }
}
