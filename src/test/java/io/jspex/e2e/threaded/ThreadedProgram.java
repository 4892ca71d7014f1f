package io.jspex.e2e.threaded;

import io.jspex.Atomic;
import io.jspex.Transactions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs generated programs and prints what each of their steps read and wrote. A program is a line:
 * how its critical sections are made, and then after each semicolon a thread's steps. Every store
 * writes the number of its step, so a read says which step it saw.
 */
public final class ThreadedProgram {
  /** Stored, and overwritten, within a critical section. */
  public static final int UNCOMMITTED = -1;

  public static final int STEPS_PER_THREAD = 100;

  /** Critical sections only read the cells from here on, and thread {@code n} owns the nth. */
  private static final int FIRST_PLAIN_CELL = 16;

  private final Cells cells = new Cells();
  private final ReentrantLock lock = new ReentrantLock();
  private final String guard;

  private ThreadedProgram(String guard) {
    this.guard = guard;
  }

  public static void main(String[] arguments) throws Exception {
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      System.out.println(run(line));
    }
  }

  /** Runs one program, and returns its history. */
  public static String run(String line) throws InterruptedException {
    String[] parts = line.split(";");
    ThreadedProgram program = new ThreadedProgram(parts[0]);
    String[] histories = new String[parts.length - 1];
    CyclicBarrier start = new CyclicBarrier(histories.length);
    Team.run(
        histories.length,
        thread -> histories[thread] = program.runThread(thread, parts[thread + 1], start));
    return String.join(";", histories);
  }

  /** A step is a letter, and then a letter for each access. */
  private String runThread(int thread, String text, CyclicBarrier start) throws Exception {
    String[] steps = text.split(" ");
    int[][] seen = new int[steps.length][];
    start.await();
    for (int i = 0; i < steps.length; i++) {
      seen[i] = step(thread, 1 + thread * STEPS_PER_THREAD + i, steps[i].toCharArray());
    }
    return Arrays.deepToString(seen);
  }

  /** Returns, for each access, its cell, the value read, and 1 if the step then wrote the cell. */
  private int[] step(int thread, int number, char[] step) {
    if (step[0] == 'P' && guard.equals("atomic")) {
      int cell = (step[1] - 'a') % Cells.COUNT;
      return new int[] {cell, cells.get(cell), 0};
    } else if (step[0] == 'W' && guard.equals("atomic")) {
      int cell = FIRST_PLAIN_CELL + thread;
      int before = cells.get(cell);
      cells.set(cell, number);
      return new int[] {cell, before, 1};
    }
    try {
      return guarded(number, step);
    } catch (Carrier thrown) {
      return thrown.seen;
    }
  }

  private int[] guarded(int number, char[] step) {
    switch (guard) {
      case "atomic" -> {
        return step.length % 2 == 0
            ? atomic(number, step)
            : Transactions.atomic(() -> body(number, step));
      }
      case "monitor" -> {
        synchronized (cells) {
          return body(number, step);
        }
      }
      case "lock" -> {
        lock.lock();
        try {
          return body(number, step);
        } finally {
          lock.unlock();
        }
      }
      default -> {
        return body(number, step);
      }
    }
  }

  @Atomic
  private int[] atomic(int number, char[] step) {
    return body(number, step);
  }

  private int[] body(int number, char[] step) {
    int[] seen = new int[3 * (step.length - 1)];
    int last = 0;
    for (int i = 1; i < step.length; i++) {
      // What was read decides what comes next, so a wrong prediction goes astray.
      int cell = (step[i] - 'a' + (step[i] % 3 == 0 ? Math.abs(last) : 0)) % Cells.COUNT;
      boolean write = step[0] != 'R' && cell < FIRST_PLAIN_CELL && (step[i] + i) % 2 == 0;
      last = cells.get(cell);
      seen[3 * i - 3] = cell;
      seen[3 * i - 2] = last;
      seen[3 * i - 1] = write ? 1 : 0;
      if (write) {
        cells.set(cell, UNCOMMITTED);
        interrupt(step[0], cell, number);
        cells.set(cell, number);
      }
    }
    if (step[0] == 'T') {
      throw new Carrier(seen);
    }
    return seen;
  }

  private void interrupt(char kind, int cell, int number) {
    switch (kind) {
      case 'A' -> Transactions.abort();
      case 'I' -> System.nanoTime();
      case 'N' -> Transactions.atomic(() -> cells.set(cell, number));
      case 'S' -> new StringBuffer().append(number);
      case 'L' -> {
        for (int i = 0; i < 200; i++) {
          cells.set(cell, UNCOMMITTED);
        }
      }
      default -> {}
    }
  }

  @SuppressWarnings("serial")
  private static final class Carrier extends RuntimeException {
    final int[] seen;

    Carrier(int[] seen) {
      this.seen = seen;
    }
  }
}
