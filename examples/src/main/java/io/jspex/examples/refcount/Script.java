package io.jspex.examples.refcount;

import java.util.List;
import java.util.stream.Stream;

/**
 * The interpreted program and its constants, which all threads share.
 *
 * <pre>{@code
 * sum = 0
 * while i < end: sum = sum + i * factor % modulus; i = i + 1
 * }</pre>
 */
final class Script {
  static final int CONSTANT = 0;
  static final int LOAD = 1;
  static final int STORE = 2;
  static final int ADD = 3;
  static final int MULTIPLY = 4;
  static final int REMAINDER = 5;
  static final int LESS = 6;
  static final int JUMP_UNLESS = 7;
  static final int JUMP = 8;
  static final int HALT = 9;

  static final int INDEX = 0;
  static final int END = 1;
  static final int SUM = 2;
  static final int VARIABLES = 3;
  static final int DEEPEST_STACK = 3;

  private static final int ZERO = 0;
  private static final int ONE = 1;
  private static final int FACTOR = 2;
  private static final int MODULUS = 3;
  private static final int LOOP = 2;
  private static final int DONE = 19;

  /** Each instruction is an operation and its operand. */
  final int[][] code = {
    {CONSTANT, ZERO},
    {STORE, SUM},
    {LOAD, INDEX},
    {LOAD, END},
    {LESS, 0},
    {JUMP_UNLESS, DONE},
    {LOAD, SUM},
    {LOAD, INDEX},
    {CONSTANT, FACTOR},
    {MULTIPLY, 0},
    {CONSTANT, MODULUS},
    {REMAINDER, 0},
    {ADD, 0},
    {STORE, SUM},
    {LOAD, INDEX},
    {CONSTANT, ONE},
    {ADD, 0},
    {STORE, INDEX},
    {JUMP, LOOP},
    {HALT, 0}
  };

  final Box[] constants;
  final Box yes = new Box(1);
  final Box no = new Box(0);
  final Box none = new Box(0);

  Script(int factor, int modulus) {
    constants = new Box[] {new Box(0), new Box(1), new Box(factor), new Box(modulus)};
  }

  /** What the program computes, without the interpreter. */
  long sumBelow(int end) {
    long sum = 0;
    for (int i = 0; i < end; i++) {
      sum += i * constants[FACTOR].number % constants[MODULUS].number;
    }
    return sum;
  }

  List<Box> sharedBoxes() {
    return Stream.concat(Stream.of(constants), Stream.of(yes, no, none)).toList();
  }
}
