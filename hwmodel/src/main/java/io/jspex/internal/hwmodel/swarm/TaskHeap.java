package io.jspex.internal.hwmodel.swarm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tasks by timestamp, with removal from the middle. A task is in at most one heap. Sifting moves
 * keys and numeric handles only, so it neither visits the tasks nor pays write barriers.
 */
final class TaskHeap {
  // By place in the heap. The handles beyond the size are the free ones.
  private long[] timestamps = new long[0];
  private int[] handles = new int[0];

  // By handle.
  private long[] sequences = new long[0];
  private int[] places = new int[0];
  private QueuedTask[] tasks = new QueuedTask[0];

  private int size;

  int size() {
    return size;
  }

  /** In no particular order, except that the earliest is at 0. */
  QueuedTask get(int index) {
    return tasks[handles[index]];
  }

  long timestampAt(int index) {
    return timestamps[index];
  }

  @Nullable QueuedTask earliest() {
    return size == 0 ? null : get(0);
  }

  void add(QueuedTask task) {
    if (size == tasks.length) {
      grow();
    }
    int handle = handles[size];
    tasks[handle] = task;
    sequences[handle] = task.sequence;
    task.heap = this;
    task.heapHandle = handle;
    siftUp(task.timestamp, handle, size++);
  }

  @SuppressWarnings("NullAway") // The task of a free handle is never read.
  void remove(QueuedTask task) {
    int freed = task.heapHandle;
    task.heap = null;
    tasks[freed] = null;
    int moved = handles[--size];
    if (moved != freed) {
      siftUp(timestamps[size], moved, sinkToLeaf(places[freed]));
      handles[size] = freed;
    }
  }

  /** The filler comes from a leaf, so going all the way down and then up compares less. */
  private int sinkToLeaf(int start) {
    int hole = start;
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(timestamps[child + 1], handles[child + 1], child)) {
        child++;
      }
      put(timestamps[child], handles[child], hole);
      hole = child;
    }
    return hole;
  }

  private void siftUp(long timestamp, int handle, int start) {
    int hole = start;
    while (hole > 0 && precedes(timestamp, handle, (hole - 1) / 2)) {
      int parent = (hole - 1) / 2;
      put(timestamps[parent], handles[parent], hole);
      hole = parent;
    }
    put(timestamp, handle, hole);
  }

  private boolean precedes(long timestamp, int handle, int place) {
    return timestamp == timestamps[place]
        ? sequences[handle] < sequences[handles[place]]
        : timestamp < timestamps[place];
  }

  private void put(long timestamp, int handle, int place) {
    timestamps[place] = timestamp;
    handles[place] = handle;
    places[handle] = place;
  }

  private void grow() {
    int capacity = Math.max(16, 2 * size);
    timestamps = Arrays.copyOf(timestamps, capacity);
    handles = Arrays.copyOf(handles, capacity);
    sequences = Arrays.copyOf(sequences, capacity);
    places = Arrays.copyOf(places, capacity);
    tasks = Arrays.copyOf(tasks, capacity);
    for (int handle = size; handle < capacity; handle++) {
      handles[handle] = handle;
    }
  }
}
