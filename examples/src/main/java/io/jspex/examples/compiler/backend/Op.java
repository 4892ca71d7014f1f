package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.syntax.Operator;
import java.util.List;

/**
 * An instruction of the machine. {@code operator} matters only to the opcodes that compute or
 * compare. Until it is assembled, a jump's {@code number} is a label.
 */
record Op(Opcode opcode, Operator operator, int target, int left, int right, int number) {
  /** Always holds 0, and stands in the fields that an opcode does not use. */
  static final int ZERO = 0;

  static final int REGISTERS = 12;

  /** What an instruction does. */
  enum Opcode {
    /** {@code target = left operator right}. */
    COMPUTE,
    /** {@code target = left operator number}, which also moves and sets constants. */
    IMMEDIATE,
    /** {@code target = memory[left + number]}. */
    LOAD,
    /** {@code memory[left + number] = right}. */
    STORE,
    /** {@code target = frame[number]}. */
    RELOAD,
    /** {@code frame[number] = right}. */
    SPILL,
    /** Puts {@code right} in the next slot of the next call's frame. */
    ARGUMENT,
    /** {@code target = function number}, which has registers of its own. */
    CALL,
    /** Returns {@code right}. */
    RETURN,
    /** Goes to {@code number} if {@code left operator right}. */
    BRANCH,
    /** Marks a place, and is not assembled. */
    LABEL
  }

  private static final List<Opcode> OPCODES = List.of(Opcode.values());
  private static final List<Operator> OPERATORS = List.of(Operator.values());
  private static final int FIELD_BITS = 4;

  static Op of(Opcode opcode, int target, int left, int right, int number) {
    return new Op(opcode, Operator.ADD, target, left, right, number);
  }

  static Op move(int target, int source) {
    return of(Opcode.IMMEDIATE, target, source, ZERO, 0);
  }

  static Op jump(int label) {
    return new Op(Opcode.BRANCH, Operator.EQUAL, ZERO, ZERO, ZERO, label);
  }

  boolean isJump() {
    return opcode == Opcode.BRANCH && operator == Operator.EQUAL && left == right;
  }

  Op withNumber(int newNumber) {
    return new Op(opcode, operator, target, left, right, newNumber);
  }

  long encode() {
    long word = number;
    for (int field : new int[] {right, left, target, operator.ordinal(), opcode.ordinal()}) {
      word = word << FIELD_BITS | field;
    }
    return word;
  }

  static Op decode(long word) {
    return new Op(
        OPCODES.get(field(word, 0)),
        OPERATORS.get(field(word, 1)),
        field(word, 2),
        field(word, 3),
        field(word, 4),
        (int) (word >> (5 * FIELD_BITS)));
  }

  private static int field(long word, int position) {
    return (int) (word >> (position * FIELD_BITS)) & ((1 << FIELD_BITS) - 1);
  }
}
