package io.jspex.e2e.guest;

import io.jspex.Task;
import io.jspex.Tasks;

/** Equal tasks that add to a number of cells in turn, so that each cell makes one chain. */
public final class Tally {
  private static int[] cells = {};

  private Tally() {}

  public static void main(String[] arguments) {
    int tasks = Integer.parseInt(arguments[0]);
    cells = new int[Integer.parseInt(arguments[1])];
    Tasks.run(
        () -> {
          for (int i = 0; i < tasks; i++) {
            add(i, i % cells.length);
          }
        });
    System.out.println(cells[0]);
  }

  @Task
  private static void add(long timestamp, int cell) {
    int before = cells[cell]; // reads the cell
    cells[cell] = before + 1;
  }
}
