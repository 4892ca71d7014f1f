package io.jspex.internal.hwmodel.swarm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tasks by timestamp, with removal from the middle. A task is in at most one heap. */
final class TaskHeap {
  private QueuedTask[] tasks = new QueuedTask[16];
  private int size;

  int size() {
    return size;
  }

  /** In no particular order, except that the earliest is at 0. */
  QueuedTask get(int index) {
    return tasks[index];
  }

  @Nullable QueuedTask earliest() {
    return size == 0 ? null : tasks[0];
  }

  void add(QueuedTask task) {
    if (size == tasks.length) {
      tasks = Arrays.copyOf(tasks, 2 * size);
    }
    task.heap = this;
    siftUp(task, size++);
  }

  @SuppressWarnings("NullAway") // Slots beyond the size are never read.
  void remove(QueuedTask task) {
    task.heap = null;
    QueuedTask moved = tasks[--size];
    tasks[size] = null;
    if (moved != task) {
      siftUp(moved, sinkHole(task.heapIndex, moved));
    }
  }

  private int sinkHole(int start, QueuedTask filler) {
    int hole = start;
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && tasks[child + 1].isBefore(tasks[child])) {
        child++;
      }
      if (!tasks[child].isBefore(filler)) {
        break;
      }
      put(tasks[child], hole);
      hole = child;
    }
    return hole;
  }

  private void siftUp(QueuedTask task, int start) {
    int hole = start;
    while (hole > 0 && task.isBefore(tasks[(hole - 1) / 2])) {
      put(tasks[(hole - 1) / 2], hole);
      hole = (hole - 1) / 2;
    }
    put(task, hole);
  }

  private void put(QueuedTask task, int index) {
    tasks[index] = task;
    task.heapIndex = index;
  }
}
