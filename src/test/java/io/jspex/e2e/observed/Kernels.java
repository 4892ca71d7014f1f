package io.jspex.e2e.observed;

import io.jspex.Measured;
import io.jspex.Regions;
import java.util.Comparator;
import java.util.TreeMap;

/** Small regions on one thread. Tests find lines by the comments at their ends. */
public final class Kernels {
  public static final int SIDE = 256;
  public static final int KEYS = 200;

  private static final class Cell {
    int total;
  }

  private static final class Descending implements Comparator<Integer> {
    @Override
    public int compare(Integer a, Integer b) {
      return Integer.compare(b, a); // compares
    }
  }

  private Kernels() {}

  public static void main(String[] arguments) {
    int[] matrix = new int[SIDE * SIDE]; // matrix
    System.out.println("sum: " + sum(new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}));
    Regions.measure("rows", () -> byRows(matrix));
    Regions.measure("columns", () -> byColumns(matrix));
    Regions.measure("tree", Kernels::fillTree);
    unannotated(matrix);
  }

  @Measured
  static int sum(int[] values) {
    Cell cell = new Cell(); // cell
    for (int i = 0; i < values.length; i++) {
      cell.total += values[i];
    }
    return cell.total;
  }

  private static void byRows(int[] matrix) {
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        matrix[row * SIDE + column] = row; // by rows
      }
    }
  }

  private static void byColumns(int[] matrix) {
    for (int column = 0; column < SIDE; column++) {
      for (int row = 0; row < SIDE; row++) {
        matrix[row * SIDE + column] = row; // by columns
      }
    }
  }

  private static void fillTree() {
    TreeMap<Integer, String> tree = new TreeMap<>(new Descending());
    for (int key = 0; key < KEYS; key++) {
      tree.put(key, "value"); // puts
    }
  }

  private static void unannotated(int[] matrix) {
    matrix[0] = matrix[1];
  }
}
