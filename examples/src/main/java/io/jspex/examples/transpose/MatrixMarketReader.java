package io.jspex.examples.transpose;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads Matrix Market's coordinate format. Explicit zeros are entries like any other. */
final class MatrixMarketReader {
  /** Fortran writes its exponents with a D. */
  private static final Pattern REAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");

  private final TextInput input;
  private final String field;
  private final String symmetry;

  // The entries, with their mirror images. They grow, since a file may claim more than it has.
  private int[] rowOf = new int[16];
  private int[] columnOf = new int[16];
  private double[] valueOf = new double[16];
  private long[] lineOf = new long[16];
  private int count;

  private MatrixMarketReader(TextInput input) {
    this.input = input;
    input.nextLineWithText();
    input.skipAny("%");
    if (!input.skip("matrixmarket")) {
      throw input.error(
          "expected a header like '%%MatrixMarket matrix coordinate real general', found "
              + BadInputException.quote(input.exactLine().strip()));
    }
    headerWord("object", "matrix");
    headerWord("format", "coordinate");
    field = headerWord("field", "real", "integer", "pattern");
    symmetry = headerWord("symmetry", "general", "symmetric", "skew-symmetric");
    input.endLine();
    if (field.equals("pattern") && symmetry.equals("skew-symmetric")) {
      throw input.error("a pattern has no signs, so it cannot be skew-symmetric");
    }
  }

  static SparseMatrix read(Path file) {
    return TextInput.read(file, MatrixMarketReader::parse);
  }

  static SparseMatrix parse(TextInput input) {
    return new MatrixMarketReader(input).body();
  }

  private String headerWord(String what, String... known) {
    String word = input.word("").toLowerCase(Locale.ROOT);
    if (!List.of(known).contains(word)) {
      String fault =
          word.isEmpty()
              ? "the header ends before its " + what
              : "the " + what + " " + BadInputException.quote(word) + " is not supported";
      throw input.error(fault + " (allowed: " + String.join(", ", known) + ")");
    }
    return word;
  }

  private boolean nextData() {
    while (input.nextLineWithText()) {
      if (input.peek() != '%') {
        return true;
      }
    }
    return false;
  }

  private void endData() {
    if (input.peek() != '%') {
      input.endLine();
    }
  }

  private SparseMatrix body() {
    if (!nextData()) {
      throw input.error("the file ends before the line with the matrix's size");
    }
    int rows = (int) input.number("number of rows", 0, SparseMatrix.LIMIT);
    int columns = (int) input.number("number of columns", 0, SparseMatrix.LIMIT);
    long most = Math.min(SparseMatrix.LIMIT, (long) rows * columns);
    long declared = input.number("number of entries", 0, most);
    endData();
    if (rows != columns && !symmetry.equals("general")) {
      throw input.error("a " + symmetry + " matrix must be square, not " + rows + " by " + columns);
    }
    for (long entry = 0; entry < declared; entry++) {
      if (!nextData()) {
        throw input.error(
            "the file ends after " + entry + " of its " + declared + " entries; is it truncated?");
      }
      readEntry(rows, columns);
    }
    if (nextData()) {
      throw input.error("there are more entries than the " + declared + " that were declared");
    }
    return compress(rows, columns);
  }

  private void readEntry(int rows, int columns) {
    int row = (int) input.number("row", 1, rows) - 1;
    int column = (int) input.number("column", 1, columns) - 1;
    double value = field.equals("pattern") ? 1 : readValue();
    endData();
    boolean skew = symmetry.equals("skew-symmetric");
    if (skew && row == column && value != 0) {
      throw input.error("a skew-symmetric matrix has only zeros on its diagonal");
    }
    add(row, column, value);
    if (row != column && !symmetry.equals("general")) {
      int mirrorRow = column;
      int mirrorColumn = row;
      add(mirrorRow, mirrorColumn, skew ? -value : value);
    }
  }

  private double readValue() {
    String text = input.word("%");
    boolean whole = field.equals("integer");
    if (text.isEmpty()) {
      throw input.error("the line ends before the value; is the file truncated, or a pattern?");
    } else if (!(whole ? INTEGER : REAL).matcher(text).matches()) {
      throw input.error(
          "the value must be %s, not %s"
              .formatted(
                  whole ? "a whole number" : "a number like -1.5e3",
                  BadInputException.quote(text)));
    }
    double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    if (Double.isInfinite(value)) {
      throw input.error("the value " + BadInputException.quote(text) + " is too large");
    }
    return value;
  }

  private void add(int row, int column, double value) {
    if (count == SparseMatrix.LIMIT) {
      throw input.error("with their mirror images there are more than " + count + " entries");
    } else if (count == rowOf.length) {
      int room = Math.min(SparseMatrix.LIMIT, 2 * count);
      rowOf = Arrays.copyOf(rowOf, room);
      columnOf = Arrays.copyOf(columnOf, room);
      valueOf = Arrays.copyOf(valueOf, room);
      lineOf = Arrays.copyOf(lineOf, room);
    }
    rowOf[count] = row;
    columnOf[count] = column;
    valueOf[count] = value;
    lineOf[count++] = input.lineNumber();
  }

  /** Sorts the entries, so that their order in the file has no effect on a run. */
  private SparseMatrix compress(int rows, int columns) {
    int[] inFile = new int[count];
    Arrays.setAll(inFile, entry -> entry);
    int[] order = sortedBy(rowOf, rows, sortedBy(columnOf, columns, inFile));
    SparseMatrix matrix = new SparseMatrix(rows, columns, count);
    for (int at = 0; at < count; at++) {
      int entry = order[at];
      int before = at == 0 ? -1 : order[at - 1];
      if (before >= 0 && rowOf[before] == rowOf[entry] && columnOf[before] == columnOf[entry]) {
        throw input.errorAt(
            lineOf[entry],
            "the entry (%d, %d)%s is already on line %d"
                .formatted(
                    rowOf[entry] + 1,
                    columnOf[entry] + 1,
                    symmetry.equals("general") ? "" : " or its mirror image",
                    lineOf[before]));
      }
      matrix.starts[rowOf[entry] + 1]++;
      matrix.indices[at] = columnOf[entry];
      matrix.values[at] = valueOf[entry];
    }
    for (int row = 0; row < rows; row++) {
      matrix.starts[row + 1] += matrix.starts[row];
    }
    return matrix;
  }

  /** A stable sort by counting. */
  private static int[] sortedBy(int[] keys, int range, int[] entries) {
    int[] next = new int[range + 1];
    for (int entry : entries) {
      next[keys[entry] + 1]++;
    }
    for (int key = 0; key < range; key++) {
      next[key + 1] += next[key];
    }
    int[] sorted = new int[entries.length];
    for (int entry : entries) {
      sorted[next[keys[entry]]++] = entry;
    }
    return sorted;
  }
}
