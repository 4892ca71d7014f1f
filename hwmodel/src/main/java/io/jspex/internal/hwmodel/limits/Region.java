package io.jspex.internal.hwmodel.limits;

import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import org.jspecify.annotations.Nullable;

/** Finds the dependences among one region's tasks, from their ops in serial order. */
final class Region {
  private final LimitCounters counters;
  private final WaitingTasks waiting = new WaitingTasks();
  private final LastStores stores = new LastStores();
  private final Schedules schedules = new Schedules();
  private final WordSet reads = new WordSet();
  private final WordSet writes = new WordSet();

  private Producer running = new Producer();
  private boolean inTask;
  private boolean closed;

  /** The running task has just waited for this one, and need not do so again. */
  private @Nullable Producer awaited;

  Region(LimitCounters counters) {
    this.counters = counters;
  }

  void addRoot(TaskDescriptor root) {
    waiting.add(root, null, 0);
  }

  int waiting() {
    return waiting.size();
  }

  TaskDescriptor beginTask() {
    WaitingTasks.Entry next = waiting.removeFirst();
    running = new Producer();
    awaited = null;
    reads.clear();
    writes.clear();
    schedules.begin(next.parent(), next.enqueuedAt());
    inTask = true;
    return next.task();
  }

  void execute(int instructions) {
    schedules.execute(instructions);
  }

  void access(long address, int size, boolean write, int site) {
    long end = address + size;
    for (long from = address; from < end; ) {
      long word = from / Long.BYTES;
      long to = Math.min(end, (word + 1) * Long.BYTES);
      int bytes = ((1 << (to - from)) - 1) << (from % Long.BYTES);
      if (write) {
        writes.add(word);
        stores.put(word, bytes, running, schedules.forwardingTime());
      } else {
        reads.add(word);
        load(word, bytes, site);
      }
      from = to;
    }
  }

  private void load(long word, int bytes, int site) {
    for (int store = stores.first(word); store != LastStores.NONE; store = stores.next(store)) {
      if (!stores.covers(store, bytes) || stores.producer(store) == running) {
        continue;
      }
      schedules.awaitStore(stores.time(store));
      Producer producer = stores.producer(store);
      if (producer != awaited) {
        awaited = producer;
        schedules.awaitWriter(producer, site);
      }
    }
  }

  void enqueue(TaskDescriptor child) {
    schedules.writeQueue();
    waiting.add(child, running, schedules.forwardingTime());
  }

  /** Synchronized because the thread that ends the JVM may close the region meanwhile. */
  synchronized void endTask() {
    if (inTask && !closed) {
      counters.addTask(schedules.executed(), reads.size(), writes.size());
      schedules.end(running);
    }
    inTask = false;
  }

  /** Counts the region once, with as much of a running task as has been seen. */
  synchronized void close() {
    if (!closed) {
      endTask();
      closed = true;
      counters.addRegion(schedules);
    }
  }
}
