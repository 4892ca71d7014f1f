package io.jspex.examples.transpose;

import java.util.Arrays;
import java.util.Random;

/** Where a generated matrix has its entries, which decides how often nearby rows share a column. */
enum Shape {
  /** Anywhere. */
  SCATTERED,
  /** Around the diagonal. */
  BANDED,
  /** In the first few columns. */
  DENSE;

  /** A band, or the dense columns, are one fifth full. */
  private static final int WIDTH_PER_ENTRY = 5;

  /** A square matrix whose rows have from 1 to {@code 2 * perRow - 1} entries, if they fit. */
  SparseMatrix generate(int size, int perRow, Random random) {
    int width = this == SCATTERED ? size : Math.min(size, WIDTH_PER_ENTRY * perRow);
    int[] lengths = random.ints(size, 1, 2 * perRow).map(drawn -> Math.min(drawn, width)).toArray();
    SparseMatrix matrix = new SparseMatrix(size, size, Arrays.stream(lengths).sum());
    int[] lastRow = new int[size];
    Arrays.fill(lastRow, -1);
    int end = 0;
    for (int row = 0; row < size; row++) {
      int first = this == BANDED ? Math.max(0, Math.min(size - width, row - width / 2)) : 0;
      int start = end;
      while (end < start + lengths[row]) {
        int column = first + random.nextInt(width);
        if (lastRow[column] != row) {
          lastRow[column] = row;
          matrix.indices[end] = column;
          matrix.values[end++] = random.nextDouble();
        }
      }
      Arrays.sort(matrix.indices, start, end);
      matrix.starts[row + 1] = end;
    }
    return matrix;
  }
}
