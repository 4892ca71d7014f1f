package io.jspex.examples.spreadsheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Parses one formula, such as {@code IF(A1>0,SUM(B1:C4),-2.5)}, by recursive descent. */
final class FormulaParser {
  /** The operators of each level, from the loosest. */
  private static final List<String> LEVELS = List.of("<>", "+-", "*/");

  private final Sheet sheet;
  private final String text;
  private final List<Cell> cellsRead;
  private int position;

  private FormulaParser(Sheet sheet, String text, List<Cell> cellsRead) {
    this.sheet = sheet;
    this.text = text;
    this.cellsRead = cellsRead;
  }

  /** Adds the cells that the formula names to {@code cellsRead}. */
  static Formula parse(Sheet sheet, String text, List<Cell> cellsRead) {
    FormulaParser parser = new FormulaParser(sheet, text, cellsRead);
    Formula formula = parser.operation(0);
    if (parser.position < text.length()) {
      throw parser.expected("an operator");
    }
    return formula;
  }

  private Formula operation(int level) {
    if (level == LEVELS.size()) {
      return operand();
    }
    Formula left = operation(level + 1);
    while (LEVELS.get(level).indexOf(peek()) >= 0) {
      left = new Formula.Operation(text.charAt(position++), left, operation(level + 1));
    }
    return left;
  }

  private Formula operand() {
    if (skip('-')) {
      return new Formula.Operation('-', new Formula.Constant(0), operand());
    }
    if (skip('(')) {
      return followedBy(')');
    }
    if (Character.isDigit(peek())) {
      return new Formula.Constant(Double.parseDouble(digits()));
    }
    int start = position;
    String name = span(Character::isLetter);
    if (skip('(')) {
      return name.equals("IF")
          ? new Formula.Choice(followedBy(','), followedBy(','), followedBy(')'))
          : new Formula.Aggregate(Formula.Summary.valueOf(name), terms());
    }
    position = start;
    return read(address());
  }

  private Formula followedBy(char end) {
    Formula formula = operation(0);
    require(end);
    return formula;
  }

  private List<Formula> terms() {
    List<Formula> terms = new ArrayList<>();
    do {
      if (isAtRange()) {
        addRange(terms);
      } else {
        terms.add(operation(0));
      }
    } while (skip(','));
    require(')');
    return terms;
  }

  private boolean isAtRange() {
    int end = position;
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return text.startsWith(":", end);
  }

  private void addRange(List<Formula> terms) {
    int first = address();
    require(':');
    int last = address();
    for (int row = first / Sheet.COLUMNS; row <= last / Sheet.COLUMNS; row++) {
      for (int column = first % Sheet.COLUMNS; column <= last % Sheet.COLUMNS; column++) {
        terms.add(read(row * Sheet.COLUMNS + column));
      }
    }
  }

  private int address() {
    int column = peek() - 'A';
    if (column < 0 || column >= Sheet.COLUMNS) {
      throw expected("a cell");
    }
    position++;
    return (Integer.parseInt(digits()) - 1) * Sheet.COLUMNS + column;
  }

  private Cell read(int address) {
    Cell cell = sheet.cell(address);
    cellsRead.add(cell);
    return cell;
  }

  private String digits() {
    return span(next -> Character.isDigit(next) || next == '.');
  }

  private String span(IntPredicate belongs) {
    int start = position;
    while (belongs.test(peek())) {
      position++;
    }
    return text.substring(start, position);
  }

  private char peek() {
    return position < text.length() ? text.charAt(position) : ' ';
  }

  private boolean skip(char next) {
    if (peek() != next) {
      return false;
    }
    position++;
    return true;
  }

  private void require(char next) {
    if (!skip(next)) {
      throw expected("'" + next + "'");
    }
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException("expected " + what + " at " + position + " in " + text);
  }
}
