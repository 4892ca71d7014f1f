package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.time.Event;
import org.jspecify.annotations.Nullable;

/**
 * A task as the hardware sees it, from enqueue to commit. As an event, it arrives at its queue. A
 * splitter is a task with no body, which stands for a batch that was spilled to memory.
 */
final class QueuedTask extends Event {
  static final long NOT_IN_MEMORY = -1;

  /** The object that all tasks without a hint share. */
  static final long NO_HINT = Long.MIN_VALUE;

  /** Zero for every task on a machine that takes them as they come. */
  final long timestamp;

  /** On a machine that finds conflicts by object. */
  long object;

  /** Orders equal timestamps, first enqueued first. */
  final long sequence;

  final Tile tile;
  private final @Nullable TaskDescriptor descriptor;

  /** A splitter's batch, earliest first. */
  QueuedTask @Nullable [] batch;

  /** The attempt that enqueued this task, while that can still be aborted. */
  @Nullable Attempt parent;

  /** Set while running or finished. */
  @Nullable Attempt attempt;

  @Nullable TaskHeap heap;
  int heapHandle;
  boolean holdsSlot;

  /** Its parent was aborted, so it will not run again. */
  boolean discarded;

  boolean mustRunIrrevocably;

  /** Where it did what cannot be undone. */
  int irrevocableSite;

  int emulationAborts;
  long spillAddress = NOT_IN_MEMORY;
  long argumentAddress = NOT_IN_MEMORY;

  QueuedTask(TaskDescriptor descriptor, long timestamp, long sequence, Tile tile) {
    this.descriptor = descriptor;
    this.timestamp = timestamp;
    this.sequence = sequence;
    this.tile = tile;
  }

  /** A splitter, which takes the place in the order of its earliest task. */
  QueuedTask(QueuedTask[] batch) {
    this.batch = batch;
    descriptor = null;
    timestamp = batch[0].timestamp;
    sequence = batch[0].sequence;
    tile = batch[0].tile;
  }

  TaskDescriptor descriptor() {
    if (descriptor == null) {
      throw new IllegalStateException("a splitter has no body");
    }
    return descriptor;
  }

  boolean isSpawner() {
    return descriptor instanceof Spawner;
  }

  boolean isBefore(@Nullable QueuedTask other) {
    return other == null
        || timestamp < other.timestamp
        || (timestamp == other.timestamp && sequence < other.sequence);
  }

  @Override
  protected void fire() {
    tile.arrive(this);
  }
}
