package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.time.EventQueue;

/**
 * Makes one tile's task queue look unbounded. A coalescer moves late tasks whose parents have
 * committed to memory, one line each, and leaves a splitter that brings them back. Both occupy a
 * core, and pay for a queue operation and a cache access for each task that they move.
 */
final class Spiller {
  private final TaskQueue queue;
  private final SwarmSettings settings;
  private final SwarmCounters counters;
  private final MemorySystem memory;
  private final EventQueue clock;
  private final int threshold;
  private final QueuedTask[] latestFirst;
  private long coalescingUntil;

  Spiller(TaskQueue queue, SwarmSettings settings, SwarmCounters counters, Chip chip) {
    this.queue = queue;
    this.settings = settings;
    this.counters = counters;
    memory = chip.memory;
    clock = chip.clock;
    threshold = (int) Math.ceil(queue.capacity * settings.spillThreshold());
    latestFirst = new QueuedTask[Math.min(settings.spillBatch(), queue.capacity)];
  }

  boolean isBelowThreshold() {
    return queue.occupied() < threshold;
  }

  /** A tile runs one coalescer at a time. */
  boolean needsCoalescer() {
    return !isBelowThreshold() && queue.canSpill() && clock.now() >= coalescingUntil;
  }

  /** Runs a coalescer on a core, and returns the cycles that it takes. */
  long coalesce(int core) {
    QueuedTask[] batch = new QueuedTask[selectLatest()];
    for (int i = 0; i < batch.length; i++) {
      batch[i] = latestFirst[batch.length - 1 - i];
    }
    QueuedTask splitter = new QueuedTask(batch);
    TaskQueue.passSlot(batch[0], splitter);
    long cycles =
        (long) settings.dequeueCycles() + settings.enqueueCycles() + settings.finishCycles();
    for (QueuedTask task : batch) {
      queue.drop(task);
      queue.assignSpillAddress(task);
      cycles += settings.dequeueCycles() + touch(core, task, true);
    }
    queue.admit(splitter, cycles);
    coalescingUntil = clock.now() + cycles;
    counters.coalescers.increment();
    counters.spilledTasks.add(batch.length);
    return cycles;
  }

  private int selectLatest() {
    int count = 0;
    // From the leaves, where the late tasks are; index 0 is the earliest and is spared.
    for (int index = queue.idle.size() - 1; index > 0; index--) {
      boolean full = count == latestFirst.length;
      if (full && queue.idle.timestampAt(index) < latestFirst[count - 1].timestamp) {
        continue;
      }
      QueuedTask task = queue.idle.get(index);
      if (task.parent != null || (full && task.isBefore(latestFirst[count - 1]))) {
        continue;
      }
      int hole = full ? count - 1 : count++;
      for (; hole > 0 && latestFirst[hole - 1].isBefore(task); hole--) {
        latestFirst[hole] = latestFirst[hole - 1];
      }
      latestFirst[hole] = task;
    }
    return count;
  }

  /** Runs a splitter on a core, and returns its cycles. What does not fit stays in memory. */
  long split(int core, QueuedTask splitter, QueuedTask[] batch) {
    queue.take(splitter);
    TaskQueue.passSlot(splitter, batch[0]);
    long cycles = settings.dequeueCycles();
    for (QueuedTask task : batch) {
      if (task.holdsSlot || queue.hasRoom()) {
        cycles = restore(core, task, cycles);
      } else {
        queue.overflow.add(task);
      }
    }
    counters.splitters.increment();
    return cycles + settings.finishCycles();
  }

  /** Whether overflowed tasks are more urgent than the idle ones, and there is room for them. */
  boolean needsRefill() {
    QueuedTask overflowed = queue.overflow.earliest();
    return overflowed != null && queue.hasRoom() && overflowed.isBefore(queue.idle.earliest());
  }

  /** Brings back overflowed tasks as a splitter would, and returns the cycles that it takes. */
  long refill(int core) {
    long cycles = settings.dequeueCycles();
    int moved = 0;
    do {
      QueuedTask task = queue.overflow.get(0);
      queue.take(task);
      cycles = restore(core, task, cycles);
    } while (++moved < settings.spillBatch() && queue.overflow.size() > 0 && isBelowThreshold());
    counters.splitters.increment();
    return cycles + settings.finishCycles();
  }

  /** Has the task unit write a task to memory, because the queue has no slot for it. */
  void overflow(QueuedTask task) {
    queue.assignSpillAddress(task);
    memory.writeFromTile(task.tile.id, memory.lineOf(task.spillAddress));
    queue.overflow.add(task);
    counters.overflowedEnqueues.increment();
  }

  private long restore(int core, QueuedTask task, long elapsed) {
    long cycles = elapsed + touch(core, task, false) + settings.enqueueCycles();
    queue.freeSpillAddress(task);
    queue.admit(task, cycles);
    return cycles;
  }

  private int touch(int core, QueuedTask task, boolean write) {
    long line = memory.lineOf(task.spillAddress);
    int bytes = Math.min(Enqueuer.DESCRIPTOR_BYTES, memory.lineSize());
    return Math.max(1, memory.access(core, line, bytes, write, AccessKind.MISC));
  }
}
