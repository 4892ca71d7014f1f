package io.jspex.examples.compiler.ir;

import io.jspex.examples.compiler.syntax.Operator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A step that is no jump. Variables may be assigned more than once. */
public sealed interface Instruction {
  int NO_TARGET = -1;

  /** The variable that is assigned. */
  int target();

  List<Operand> operands();

  /** The same step with another target, and each operand replaced. */
  Instruction rewritten(int newTarget, UnaryOperator<Operand> replace);

  /** Whether it may change memory. */
  default boolean hasEffect() {
    return false;
  }

  /** {@code target = source}. */
  record Copy(int target, Operand source) implements Instruction {
    @Override
    public List<Operand> operands() {
      return List.of(source);
    }

    @Override
    public Instruction rewritten(int newTarget, UnaryOperator<Operand> replace) {
      return new Copy(newTarget, replace.apply(source));
    }
  }

  /** {@code target = left operator right}. */
  record Compute(int target, Operator operator, Operand left, Operand right)
      implements Instruction {
    @Override
    public List<Operand> operands() {
      return List.of(left, right);
    }

    @Override
    public Instruction rewritten(int newTarget, UnaryOperator<Operand> replace) {
      return new Compute(newTarget, operator, replace.apply(left), replace.apply(right));
    }
  }

  /** {@code target = memory[base + index]}. Different bases are different arrays. */
  record Load(int target, int base, Operand index) implements Instruction {
    @Override
    public List<Operand> operands() {
      return List.of(index);
    }

    @Override
    public Instruction rewritten(int newTarget, UnaryOperator<Operand> replace) {
      return new Load(newTarget, base, replace.apply(index));
    }
  }

  /** {@code memory[base + index] = value}. */
  record Store(int base, Operand index, Operand value) implements Instruction {
    @Override
    public int target() {
      return NO_TARGET;
    }

    @Override
    public List<Operand> operands() {
      return List.of(index, value);
    }

    @Override
    public Instruction rewritten(int newTarget, UnaryOperator<Operand> replace) {
      return new Store(base, replace.apply(index), replace.apply(value));
    }

    @Override
    public boolean hasEffect() {
      return true;
    }
  }

  /** {@code target = function(operands)}, where functions are numbered in the source's order. */
  record Call(int target, int function, List<Operand> operands) implements Instruction {
    @Override
    public Instruction rewritten(int newTarget, UnaryOperator<Operand> replace) {
      return new Call(newTarget, function, operands.stream().map(replace).toList());
    }

    @Override
    public boolean hasEffect() {
      return true;
    }
  }
}
