package io.jspex.examples.circuit;

/**
 * The logic functions. Each depends only on how many of its inputs are high, so a gate of any width
 * needs one counter, and changes that arrive together may be added to it in any order.
 */
public enum GateKind {
  AND,
  NAND,
  OR,
  NOR,
  XOR,
  XNOR,
  BUF,
  NOT;

  /** The output of a gate of this kind when {@code high} of its {@code inputs} are high. */
  int output(int high, int inputs) {
    return switch (this) {
      case AND -> high == inputs ? 1 : 0;
      case NAND -> high == inputs ? 0 : 1;
      case OR, BUF -> high > 0 ? 1 : 0;
      case NOR, NOT -> high > 0 ? 0 : 1;
      case XOR -> high & 1;
      case XNOR -> ~high & 1;
    };
  }

  boolean isUnary() {
    return this == BUF || this == NOT;
  }
}
