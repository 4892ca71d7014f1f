package io.jspex.e2e.threaded;

import io.jspex.Atomic;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntUnaryOperator;

/**
 * Threads run random transactions that add, compare and copy shared counters, many of which lie at
 * the edge of overflow. Each transaction also draws a ticket. Run again one by one in the order of
 * their tickets, they must give the same results and leave the same counters.
 */
public final class CounterPrograms {
  private static final int CELLS = 4;
  private static final int STEPS = 12;
  private static final int KINDS_OF_SECTION = 6;
  private static final int[] EDGES = {0, -6, 6, Integer.MAX_VALUE - 9, Integer.MIN_VALUE + 9};
  private static final long[] WIDE_EDGES = {
    0, -6, 1L << 32, Long.MAX_VALUE - 9, Long.MIN_VALUE + 9
  };

  /** What a transaction leaves behind, in a new object and in registers. */
  private record Trace(int ticket, int path, int narrow, long wide, long returned) {}

  /** Its generated methods read its field without hooks. */
  private record Key(int number) {}

  private static final class Note {
    int ticket;
    int path;
    int narrow;
    long wide;
  }

  private static int total;

  private final ReentrantLock lock = new ReentrantLock();
  private final int[] narrow = new int[CELLS];
  private final long[] wide = new long[CELLS];
  private final int[] table = new int[CELLS];
  private final AtomicInteger atomic = new AtomicInteger();
  private final int edge;
  private final long wideEdge;
  private int tickets;
  private int field;
  private volatile long wideField;
  private byte small;

  private CounterPrograms(long seed) {
    Random random = new Random(seed);
    edge = EDGES[random.nextInt(EDGES.length)];
    wideEdge = WIDE_EDGES[random.nextInt(WIDE_EDGES.length)];
    Arrays.setAll(narrow, cell -> edge + cell);
    Arrays.setAll(wide, cell -> wideEdge - cell);
    field = edge;
    wideField = wideEdge;
    total = edge;
    atomic.set(edge);
  }

  /** The arguments are the first seed and the number of programs. */
  public static void main(String[] arguments) throws InterruptedException {
    long first = Long.parseLong(arguments[0]);
    for (long seed = first; seed < first + Integer.parseInt(arguments[1]); seed++) {
      Team.print("program " + seed, check(seed));
    }
  }

  private static String check(long seed) throws InterruptedException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int threads = 2 + random.nextInt(5);
    // Few kinds of step in a program, or one that pins would nearly always hide the others.
    int[] kinds = random.ints(2 + random.nextInt(5), 0, 31).toArray();
    int[][] bodies = new int[threads * STEPS][];
    Arrays.setAll(bodies, step -> body(random, kinds));
    // An elided lock keeps out only those that take the same lock.
    int section = (int) (seed % KINDS_OF_SECTION);

    CounterPrograms parallel = new CounterPrograms(seed);
    Trace[] traces = new Trace[bodies.length];
    Team.run(
        threads,
        thread -> {
          for (int step = thread; step < bodies.length; step += threads) {
            traces[step] = parallel.inSection(section, bodies[step]);
          }
        });
    String state = parallel.state();

    CounterPrograms serial = new CounterPrograms(seed);
    int[] order = new int[bodies.length];
    for (int step = 0; step < bodies.length; step++) {
      order[Math.floorMod(traces[step].ticket(), bodies.length)] = step;
    }
    for (int step : order) {
      Note note = new Note();
      Trace expected = trace(note, serial.run(bodies[step], note));
      if (!expected.equals(traces[step])) {
        return Arrays.toString(bodies[step]) + " gave " + traces[step] + ", not " + expected;
      }
    }
    return state.equals(serial.state()) ? "serial" : state + ", not " + serial.state();
  }

  /** Pairs of a kind of step and a number. Half of the steps are loads and increments. */
  private static int[] body(Random random, int[] kinds) {
    int[] body = new int[2 * (1 + random.nextInt(7))];
    for (int i = 0; i < body.length; i += 2) {
      body[i] = random.nextBoolean() ? random.nextInt(4) : kinds[random.nextInt(kinds.length)];
      body[i + 1] = random.nextInt(4 * CELLS);
    }
    return body;
  }

  private String state() {
    return Arrays.deepToString(
        new Object[] {narrow, wide, table, tickets, field, wideField, small, total, atomic});
  }

  private static Trace trace(Note note, long returned) {
    return new Trace(note.ticket, note.path, note.narrow, note.wide, returned);
  }

  private Trace inSection(int kind, int[] body) {
    Note note = new Note();
    long returned;
    int ticket;
    switch (kind) {
      case 0 -> returned = atomic(body, note);
      case 1 -> returned = method(body, note);
      case 2 -> returned = returningBlock(body, note);
      case 3 -> {
        synchronized (this) {
          returned = run(body, note);
          ticket = note.ticket;
        }
        note.ticket = ticket;
      }
      case 4 -> {
        lock.lock();
        try {
          returned = run(body, note);
          ticket = note.ticket;
        } finally {
          lock.unlock();
        }
        note.ticket = ticket;
      }
      default -> {
        lock.lock();
        returned = run(body, note);
        unlockElsewhere();
      }
    }
    return trace(note, returned);
  }

  private void unlockElsewhere() {
    lock.unlock();
  }

  @Atomic
  private long atomic(int[] body, Note note) {
    return run(body, note);
  }

  private synchronized long method(int[] body, Note note) {
    return run(body, note);
  }

  private long returningBlock(int[] body, Note note) {
    synchronized (this) {
      return run(body, note);
    }
  }

  private long run(int[] body, Note note) {
    note.ticket = tickets++;
    int x = 0;
    int y = field;
    long w = 0;
    int path = 0;
    for (int i = 0; i < body.length; i += 2) {
      int number = body[i + 1];
      int cell = number % CELLS;
      int step = number / CELLS * 2 - 3;
      switch (body[i]) {
        case 0 -> x = narrow[cell] += step;
        case 1 -> w = wide[cell] += step;
        case 2 -> y = field++;
        case 3 -> x = narrow[cell];
        case 4 -> x += y;
        case 5 -> x -= y;
        case 6 -> y = step - x;
        case 7 -> narrow[cell] = x;
        case 8 -> wide[cell] = w - step;
        case 9 -> w += wideField++;
        case 10 -> table[x & CELLS - 1]++;
        case 11 -> {
          x = y + 1;
          x = cell < 2 ? x : 7;
        }
        case 12 -> total = plus(step, total, y);
        case 13 -> small = (byte) (x + small);
        case 14 -> System.arraycopy(narrow, cell & 2, narrow, 2 - (cell & 2), 2);
        case 15 -> w = cell == 0 ? wide.clone()[1] : Math.max(w, y) + Math.abs(x);
        case 16 -> w += x;
        case 17 -> y = cell < 2 ? boxed(x) : new Key(x).hashCode();
        case 18 -> x = quotient(y, x - edge);
        case 19 -> narrow[cell] = step;
        case 30 -> x = atomic.addAndGet(cell == 0 ? x : step);
        default ->
            path = 2 * path + (holds(body[i], x + step, y, w + step, 3 * number - 20) ? 1 : 0);
      }
    }
    note.path = path;
    note.narrow = x + 1;
    note.wide = w;
    return body.length % 4 == 0 ? w - 1 : wideField;
  }

  private boolean holds(int kind, int x, int y, long w, int offset) {
    return switch (kind) {
      case 20 -> x > 0 ^ y + 1 > 0;
      case 21 -> x <= edge + offset;
      case 22 -> edge + offset < x;
      case 23 -> x != edge + offset && x != edge - offset / 2;
      case 24 -> x >= y;
      case 25 -> w < 0 ^ wideField++ < 0;
      case 26 -> w >= wideEdge + offset;
      case 27 -> w == wideEdge + offset;
      case 28 -> wide[0] > w;
      default -> y + 1 < y || x == y;
    };
  }

  private static int plus(int constant, int value, int unused) {
    value++;
    return constant + value;
  }

  private static int boxed(int value) {
    IntUnaryOperator next = other -> other + value;
    return Integer.valueOf(next.applyAsInt(1));
  }

  private static int quotient(int dividend, int divisor) {
    try {
      return dividend / divisor;
    } catch (ArithmeticException e) {
      return dividend;
    }
  }
}
