package io.jspex.internal.runtime;

import io.jspex.internal.runtime.guest.GuestTask;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's call of {@code Tasks.run}. It takes the tasks that the root enqueues and, where no
 * speculative machine will, runs them: by timestamp, and equal timestamps as they were enqueued.
 */
public final class TaskCollector implements AutoCloseable {
  private record Entry(GuestTask task, long sequence) {}

  private static final ThreadLocal<@Nullable TaskCollector> OPEN = new ThreadLocal<>();

  private final List<GuestTask> enqueued = new ArrayList<>();
  private long now = Long.MIN_VALUE;
  private boolean dispatching;
  private int realm;
  private boolean rootHasEnded;

  private TaskCollector() {}

  public static TaskCollector open() {
    if (isOpen()) {
      throw nestedRun();
    }
    TaskCollector collector = new TaskCollector();
    OPEN.set(collector);
    return collector;
  }

  static boolean isOpen() {
    return OPEN.get() != null;
  }

  static IllegalStateException nestedRun() {
    return new IllegalStateException("Tasks.run cannot be called inside Tasks.run");
  }

  @Override
  public void close() {
    OPEN.remove();
  }

  public static void enqueue(GuestTask task) {
    TaskCollector collector = OPEN.get();
    if (collector == null) {
      throw new IllegalStateException("a task can be enqueued only inside Tasks.run");
    }
    checkOrder(collector.now, task);
    task.setRealm(collector.realm);
    collector.enqueued.add(task);
  }

  static int changeRealm(int realm) {
    TaskCollector collector = OPEN.get();
    if (collector == null || collector.rootHasEnded) {
      throw outsideRoot();
    }
    int before = collector.realm;
    collector.realm = realm;
    return before;
  }

  static IllegalStateException outsideRoot() {
    return new IllegalStateException("a realm can be chosen only in the root of Tasks.run");
  }

  static void checkOrder(long now, GuestTask child) {
    if (child.timestamp() < now) {
      throw new IllegalArgumentException(
          "a task with timestamp " + now + " enqueued an earlier one, " + child.timestamp());
    }
  }

  List<GuestTask> roots() {
    return enqueued;
  }

  /** True once, for the task method that {@link #runInOrder} is calling on this thread. */
  public static boolean takeDispatch() {
    TaskCollector collector = OPEN.get();
    if (collector == null || !collector.dispatching) {
      return false;
    }
    collector.dispatching = false;
    return true;
  }

  public void runInOrder(Consumer<GuestTask> runner) {
    PriorityQueue<Entry> queue =
        new PriorityQueue<>(
            Comparator.<Entry>comparingLong(entry -> entry.task().timestamp())
                .thenComparingLong(Entry::sequence));
    long sequence = 0;
    rootHasEnded = true;
    while (!enqueued.isEmpty() || !queue.isEmpty()) {
      for (GuestTask task : enqueued) {
        queue.add(new Entry(task, sequence++));
      }
      enqueued.clear();
      GuestTask next = queue.remove().task();
      now = next.timestamp();
      dispatching = next.isCall();
      runner.accept(next);
    }
  }
}
