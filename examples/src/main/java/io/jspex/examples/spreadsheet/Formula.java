package io.jspex.examples.spreadsheet;

import java.util.List;

/** A parsed formula, or a part of one. */
interface Formula {
  double evaluate();

  /** A number. */
  record Constant(double number) implements Formula {
    @Override
    public double evaluate() {
      return number;
    }
  }

  /** Arithmetic, or a comparison that gives 1 or 0. */
  record Operation(char operator, Formula left, Formula right) implements Formula {
    @Override
    public double evaluate() {
      double a = left.evaluate();
      double b = right.evaluate();
      return switch (operator) {
        case '+' -> a + b;
        case '-' -> a - b;
        case '*' -> a * b;
        case '/' -> a / b;
        case '<' -> a < b ? 1 : 0;
        case '>' -> a > b ? 1 : 0;
        default -> throw new IllegalStateException("no operator " + operator);
      };
    }
  }

  /** The function IF, which evaluates only the branch that it takes. */
  record Choice(Formula test, Formula then, Formula otherwise) implements Formula {
    @Override
    public double evaluate() {
      return test.evaluate() != 0 ? then.evaluate() : otherwise.evaluate();
    }
  }

  /** The functions of any number of values. */
  enum Summary {
    SUM,
    AVERAGE,
    MIN,
    MAX
  }

  /** A call of such a function, with ranges spelt out as their cells. */
  record Aggregate(Summary summary, List<Formula> terms) implements Formula {
    @Override
    public double evaluate() {
      double result = terms.get(0).evaluate();
      for (int i = 1; i < terms.size(); i++) {
        double term = terms.get(i).evaluate();
        result =
            switch (summary) {
              case SUM, AVERAGE -> result + term;
              case MIN -> term < result ? term : result;
              case MAX -> term > result ? term : result;
            };
      }
      return summary == Summary.AVERAGE ? result / terms.size() : result;
    }
  }
}
