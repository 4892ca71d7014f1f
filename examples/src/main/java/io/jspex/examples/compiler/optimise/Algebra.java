package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Operand;
import io.jspex.examples.compiler.syntax.Operator;

/** Folds constants, and applies identities to single instructions. */
final class Algebra {
  private Algebra() {}

  /** In what remains a computation, a constant is on the right wherever it can be. */
  static Instruction simplify(Instruction instruction) {
    if (!(instruction instanceof Instruction.Compute compute)) {
      return instruction;
    }
    Operand left = compute.left();
    Operand right = compute.right();
    if (left.isConstant() && right.isConstant()) {
      return constant(compute, compute.operator().apply(left.value(), right.value()));
    }
    if (right.isConstant()) {
      return withConstantOnRight(compute, right.value());
    }
    if (left.isVariable(right.value())) {
      return withItself(compute);
    }
    Operator mirrored = compute.operator().mirrored();
    // One order of operands lets a + b and b + a be found to be the same.
    if (mirrored != null && (left.isConstant() || left.value() > right.value())) {
      return simplify(
          new Instruction.Compute(
              compute.target(), mirrored, /* left= */ right, /* right= */ left));
    }
    boolean keepsZero = compute.operator() != Operator.SUBTRACT;
    return left.isConstant() && left.value() == 0 && keepsZero ? constant(compute, 0) : compute;
  }

  private static Instruction withConstantOnRight(Instruction.Compute compute, int right) {
    return switch (compute.operator()) {
      case ADD, XOR -> right == 0 ? leftAlone(compute) : compute;
      case SUBTRACT -> simplify(with(compute, Operator.ADD, -right));
      case SHIFT_LEFT, SHIFT_RIGHT -> right % Integer.SIZE == 0 ? leftAlone(compute) : compute;
      case OR -> byIdentityAndAbsorber(compute, 0, -1);
      case AND -> byIdentityAndAbsorber(compute, -1, 0);
      case DIVIDE -> byIdentityAndAbsorber(compute, 1, 0);
      case MULTIPLY ->
          right > 1 && Integer.bitCount(right) == 1
              ? with(compute, Operator.SHIFT_LEFT, Integer.numberOfTrailingZeros(right))
              : byIdentityAndAbsorber(compute, 1, 0);
      case REMAINDER -> right >= -1 && right <= 1 ? constant(compute, 0) : compute;
      default -> compute;
    };
  }

  private static Instruction byIdentityAndAbsorber(
      Instruction.Compute compute, int identity, int absorber) {
    if (compute.right().value() == identity) {
      return leftAlone(compute);
    }
    return compute.right().value() == absorber ? constant(compute, absorber) : compute;
  }

  private static Instruction withItself(Instruction.Compute compute) {
    return switch (compute.operator()) {
      case AND, OR -> leftAlone(compute);
      case SUBTRACT, XOR, REMAINDER, UNEQUAL, LESS, GREATER -> constant(compute, 0);
      case EQUAL, AT_MOST, AT_LEAST -> constant(compute, 1);
      case ADD -> with(compute, Operator.SHIFT_LEFT, 1);
      default -> compute;
    };
  }

  /** Merges two steps, of which {@code inner} gives the left operand of {@code outer}. */
  static Instruction combine(Instruction.Compute inner, Instruction.Compute outer) {
    Operator operator = outer.operator();
    if (!outer.right().isConstant()) {
      return outer;
    }
    int right = outer.right().value();
    if (operator == inner.operator() && operator.isAssociative() && inner.right().isConstant()) {
      Operand merged = Operand.constant(operator.apply(inner.right().value(), right));
      return simplify(new Instruction.Compute(outer.target(), operator, inner.left(), merged));
    }
    Operator negated = inner.operator().negated();
    if (negated != null
        && right == 0
        && (operator == Operator.EQUAL || operator == Operator.UNEQUAL)) {
      Operator comparison = operator == Operator.EQUAL ? negated : inner.operator();
      return new Instruction.Compute(outer.target(), comparison, inner.left(), inner.right());
    }
    return outer;
  }

  private static Instruction with(Instruction.Compute compute, Operator operator, int right) {
    return new Instruction.Compute(
        compute.target(), operator, compute.left(), Operand.constant(right));
  }

  private static Instruction leftAlone(Instruction.Compute compute) {
    return new Instruction.Copy(compute.target(), compute.left());
  }

  private static Instruction constant(Instruction.Compute compute, int value) {
    return new Instruction.Copy(compute.target(), Operand.constant(value));
  }
}
