package io.jspex.internal.runtime;

import io.jspex.internal.runtime.guest.GuestTask;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Takes the tasks that a root enqueues, before any machine is involved. If no machine can be had,
 * it also runs them: in order, and unmodelled.
 */
final class TaskCollector {
  private record Entry(GuestTask task, int sequence) {}

  private final List<GuestTask> enqueued = new ArrayList<>();
  private long now = Long.MIN_VALUE;
  private boolean dispatching;

  long now() {
    return now;
  }

  void add(GuestTask task) {
    enqueued.add(task);
  }

  List<GuestTask> roots() {
    return enqueued;
  }

  /** True once, for the task method that {@link #runUnmodelled} is calling. */
  boolean takeDispatch() {
    boolean dispatch = dispatching;
    dispatching = false;
    return dispatch;
  }

  void runUnmodelled() {
    PriorityQueue<Entry> queue =
        new PriorityQueue<>(
            Comparator.<Entry>comparingLong(entry -> entry.task().timestamp())
                .thenComparingInt(Entry::sequence));
    int sequence = 0;
    while (!enqueued.isEmpty() || !queue.isEmpty()) {
      for (GuestTask task : enqueued) {
        queue.add(new Entry(task, sequence++));
      }
      enqueued.clear();
      GuestTask next = queue.remove().task();
      now = next.timestamp();
      dispatching = next.isCall();
      next.runBody();
    }
  }
}
