package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.time.EventQueue;
import org.jspecify.annotations.Nullable;

/**
 * One tile's task queue, and the tasks on their way into it. A task holds a slot from the moment it
 * is sent until it commits. One more slot is kept for the earliest task of the whole machine.
 */
final class TaskQueue {
  /** Hold a slot, and can be dispatched. */
  final TaskHeap idle = new TaskHeap();

  /** Hold a slot, but are in the network, rolling back, or being moved by a spill. */
  final TaskHeap inTransit = new TaskHeap();

  /** Found the queue full, and wait for a coalescer or a commit to free a slot. */
  final TaskHeap waiting = new TaskHeap();

  /** In memory without a splitter, because there was no slot for one. */
  final TaskHeap overflow = new TaskHeap();

  final int capacity;

  private final int tile;
  private final EventQueue clock;
  private final Dependences dependences;
  private final SwarmCounters counters;
  private final AddressSpace addresses;
  private final LongArrayList freeSpillAddresses = new LongArrayList();
  private final Runnable onFreeSlot;
  private int occupied;
  private int spillable;

  TaskQueue(int tile, int capacity, SwarmMachine machine, Runnable onFreeSlot) {
    Chip chip = machine.chip;
    dependences = machine.dependences;
    this.tile = tile;
    this.capacity = capacity;
    counters = machine.counters;
    this.onFreeSlot = onFreeSlot;
    clock = chip.clock;
    addresses = chip.addresses;
  }

  int occupied() {
    return occupied;
  }

  boolean hasRoom() {
    return occupied < capacity;
  }

  /** A coalescer must spare the earliest task, and gains a slot only by moving two. */
  boolean canSpill() {
    QueuedTask earliest = idle.earliest();
    return earliest != null && spillable - (earliest.parent == null ? 1 : 0) >= 2;
  }

  /** Gives the task a slot, if it has none, and makes it idle after a delay. */
  void admit(QueuedTask task, long delay) {
    if (!task.holdsSlot) {
      task.holdsSlot = true;
      occupied++;
      counters.taskQueues.change(tile, 1);
    }
    inTransit.add(task);
    clock.schedule(task, delay);
  }

  void makeIdle(QueuedTask task) {
    inTransit.remove(task);
    addIdle(task);
  }

  /** For a task that has a slot, and waits nowhere else. */
  void addIdle(QueuedTask task) {
    idle.add(task);
    spillable += task.parent == null ? 1 : 0;
  }

  /** Takes the task out of wherever it waits. It keeps its slot. */
  void take(QueuedTask task) {
    TaskHeap heap = task.heap;
    if (heap != null) {
      spillable -= heap == idle && task.parent == null ? 1 : 0;
      heap.remove(task);
    }
    clock.cancel(task);
  }

  void parentCommitted(QueuedTask task) {
    task.parent = null;
    spillable += task.heap == idle ? 1 : 0;
  }

  /** Removes the task from the machine, or from the queue on its way to memory. */
  void drop(QueuedTask task) {
    take(task);
    freeSpillAddress(task);
    if (task.holdsSlot) {
      task.holdsSlot = false;
      releaseSlot();
    }
    dependences.dropped(task);
  }

  /** Passes a slot from one task to another, so that no waiting task can take it. */
  static void passSlot(QueuedTask from, QueuedTask to) {
    from.holdsSlot = false;
    to.holdsSlot = true;
  }

  void releaseSlot() {
    occupied--;
    counters.taskQueues.change(tile, -1);
    QueuedTask next = waiting.earliest();
    if (next != null && hasRoom()) {
      waiting.remove(next);
      admit(next, 1);
    } else if (overflow.size() > 0) {
      onFreeSlot.run();
    }
  }

  /** Gives the task a line of memory to be spilled to. */
  void assignSpillAddress(QueuedTask task) {
    task.spillAddress =
        freeSpillAddresses.isEmpty() ? addresses.placeApart(1) : freeSpillAddresses.removeLast();
  }

  void freeSpillAddress(QueuedTask task) {
    if (task.spillAddress != QueuedTask.NOT_IN_MEMORY) {
      freeSpillAddresses.add(task.spillAddress);
      task.spillAddress = QueuedTask.NOT_IN_MEMORY;
    }
  }

  @Nullable QueuedTask earliest() {
    return earlier(
        earlier(idle.earliest(), inTransit.earliest()),
        earlier(waiting.earliest(), overflow.earliest()));
  }

  void dropAll() {
    for (QueuedTask task = earliest(); task != null; task = earliest()) {
      drop(task);
    }
  }

  private static @Nullable QueuedTask earlier(@Nullable QueuedTask a, @Nullable QueuedTask b) {
    return a != null && a.isBefore(b) ? a : b;
  }
}
