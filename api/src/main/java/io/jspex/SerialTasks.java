package io.jspex;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;

/** Runs tasks without the agent: by timestamp, and equal timestamps as they were enqueued. */
final class SerialTasks {
  private record Entry(long timestamp, long sequence, LongConsumer task) {}

  private static final ThreadLocal<SerialTasks> RUNNING = new ThreadLocal<>();

  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(
          Comparator.comparingLong(Entry::timestamp).thenComparingLong(Entry::sequence));
  private long enqueued;
  private boolean draining;
  private long now = Long.MIN_VALUE;

  private SerialTasks() {}

  static void run(Runnable root) {
    if (RUNNING.get() != null) {
      throw new IllegalStateException("Tasks.run cannot be called inside Tasks.run");
    }
    SerialTasks tasks = new SerialTasks();
    RUNNING.set(tasks);
    try {
      try {
        root.run();
      } catch (RuntimeException | StackOverflowError e) {
        MissingAgent.check(root, tasks.enqueued > 0, e);
        throw e;
      }
      MissingAgent.check(root, tasks.enqueued > 0, null);
      tasks.drain();
    } finally {
      RUNNING.remove();
    }
  }

  static void enqueue(long timestamp, LongConsumer task) {
    SerialTasks tasks = RUNNING.get();
    if (tasks == null) {
      throw new IllegalStateException("a task can be enqueued only inside Tasks.run");
    }
    if (timestamp < tasks.now) {
      throw new IllegalArgumentException(
          "a task with timestamp " + tasks.now + " enqueued an earlier one, " + timestamp);
    }
    tasks.queue.add(new Entry(timestamp, tasks.enqueued++, task));
  }

  static void checkInRoot() {
    SerialTasks tasks = RUNNING.get();
    if (tasks == null || tasks.draining) {
      throw new IllegalStateException("a realm can be chosen only in the root of Tasks.run");
    }
  }

  private void drain() {
    draining = true;
    for (Entry next = queue.poll(); next != null; next = queue.poll()) {
      now = next.timestamp();
      next.task().accept(now);
    }
  }
}
