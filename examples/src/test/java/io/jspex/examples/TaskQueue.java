package io.jspex.examples;

import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;

/** Runs an example's tasks one at a time, in an order that the test chooses. */
public final class TaskQueue {
  enum Order {
    /** By timestamp, with ties shuffled. */
    TIMESTAMP,
    ARRIVAL,
    SHUFFLED
  }

  private record Pending(
      long rank,
      long tie,
      long timestamp,
      Object object,
      MethodHandle body,
      List<Object> arguments) {}

  private static final Method MAIN = loadMain();
  private static final Random RANDOM = new Random();
  private static final PriorityQueue<Pending> PENDING =
      new PriorityQueue<>(Comparator.comparingLong(Pending::rank).thenComparingLong(Pending::tie));

  private static Order order = Order.TIMESTAMP;
  private static long now;
  private static long enqueued;

  private TaskQueue() {}

  static Run call(Order chosen, String... arguments) {
    order = chosen;
    enqueued = 0;
    RANDOM.setSeed(1);
    return Run.through(
        (list, out, err) -> {
          try {
            return (int) MAIN.invoke(null, list, out, err);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError(list.toString(), e);
          }
        },
        arguments);
  }

  /** How many tasks the last call enqueued. */
  static long enqueued() {
    return enqueued;
  }

  private static Method loadMain() {
    try {
      Method main =
          new TaskLoader()
              .loadClass(Main.class.getName())
              .getDeclaredMethod("run", List.class, PrintStream.class, PrintStream.class);
      main.setAccessible(true);
      return main;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the examples", e);
    }
  }

  public static void run(Runnable root) throws Throwable {
    try {
      now = 0;
      root.run();
      while (!PENDING.isEmpty()) {
        Pending task = PENDING.remove();
        now = task.timestamp();
        Owners.enter(task.object());
        task.body().invokeWithArguments(task.arguments());
      }
    } finally {
      PENDING.clear();
      Owners.clear();
    }
  }

  public static void enqueue(MethodHandle body, Object[] arguments, int hintIndex) {
    long timestamp = ((Number) arguments[0]).longValue();
    if (timestamp < now) {
      throw new AssertionError("a task at " + now + " enqueued one at " + timestamp);
    }
    enqueued++;
    long rank =
        switch (order) {
          case TIMESTAMP -> timestamp;
          case ARRIVAL -> enqueued;
          case SHUFFLED -> enqueued + RANDOM.nextInt(1 + 4 * PENDING.size());
        };
    Object object = hintIndex < 0 ? "no hint" : arguments[hintIndex];
    PENDING.add(new Pending(rank, RANDOM.nextLong(), timestamp, object, body, List.of(arguments)));
  }
}
