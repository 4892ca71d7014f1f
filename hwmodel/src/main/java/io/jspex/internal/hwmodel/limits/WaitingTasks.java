package io.jspex.internal.hwmodel.limits;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import org.jspecify.annotations.Nullable;

/** A binary heap of tasks, by timestamp and then by arrival. The JDK's own would carry hooks. */
final class WaitingTasks {
  /** A root has no parent. {@code enqueuedAt} is a time of the schedule with forwarding. */
  record Entry(
      TaskDescriptor task,
      long timestamp,
      long arrival,
      @Nullable Producer parent,
      long enqueuedAt) {
    boolean isBefore(Entry other) {
      return timestamp != other.timestamp ? timestamp < other.timestamp : arrival < other.arrival;
    }
  }

  private final ObjectArrayList<Entry> heap = new ObjectArrayList<>();
  private long arrivals;

  int size() {
    return heap.size();
  }

  void add(TaskDescriptor task, @Nullable Producer parent, long enqueuedAt) {
    Entry entry = new Entry(task, task.timestamp(), arrivals++, parent, enqueuedAt);
    int hole = heap.size();
    heap.add(entry);
    while (hole > 0 && entry.isBefore(heap.get((hole - 1) / 2))) {
      heap.set(hole, heap.get((hole - 1) / 2));
      hole = (hole - 1) / 2;
    }
    heap.set(hole, entry);
  }

  Entry removeFirst() {
    Entry first = heap.get(0);
    Entry last = heap.removeLast();
    int hole = 0;
    for (int child = 1; child < heap.size(); child = 2 * hole + 1) {
      if (child + 1 < heap.size() && heap.get(child + 1).isBefore(heap.get(child))) {
        child++;
      }
      if (last.isBefore(heap.get(child))) {
        break;
      }
      heap.set(hole, heap.get(child));
      hole = child;
    }
    if (!heap.isEmpty()) {
      heap.set(hole, last);
    }
    return first;
  }
}
