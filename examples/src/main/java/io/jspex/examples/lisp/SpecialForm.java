package io.jspex.examples.lisp;

/** The forms whose operands are not all evaluated first. */
enum SpecialForm {
  QUOTE("quote", 1, 1),
  FUNCTION("function", 1, 1),
  IF("if", 2, 3),
  COND("cond", 0),
  WHEN("when", 1),
  UNLESS("unless", 1),
  AND("and", 0),
  OR("or", 0),
  PROGN("progn", 0),
  LET("let", 1),
  LET_IN_TURN("let*", 1),
  LAMBDA("lambda", 1),
  DEFUN("defun", 2),
  DEFVAR("defvar", 2, 2),
  SETQ("setq", 2, 2),
  WHILE("while", 1);

  final String spelling;
  final int minOperands;
  final int maxOperands;

  SpecialForm(String spelling, int minOperands) {
    this(spelling, minOperands, Integer.MAX_VALUE);
  }

  SpecialForm(String spelling, int minOperands, int maxOperands) {
    this.spelling = spelling;
    this.minOperands = minOperands;
    this.maxOperands = maxOperands;
  }
}
