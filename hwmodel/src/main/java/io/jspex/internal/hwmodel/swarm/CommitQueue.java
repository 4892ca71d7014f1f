package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;
import org.jspecify.annotations.Nullable;

/** One tile's finished attempts. As an event, it frees the slots of one committed task a cycle. */
final class CommitQueue extends Event {
  private final ObjectArrayList<Attempt> finished = new ObjectArrayList<>();
  private final int tile;
  private final int capacity;
  private final EventQueue clock;
  private final QueueSizes occupancy;
  private final TaskQueue taskQueue;
  private final Runnable onFreeSlot;
  private int committing;

  /** Running attempts, on a machine that gives them their slots at dispatch. */
  private int reserved;

  CommitQueue(
      int tile,
      int capacity,
      EventQueue clock,
      QueueSizes occupancy,
      TaskQueue taskQueue,
      Runnable onFreeSlot) {
    this.tile = tile;
    this.capacity = capacity;
    this.clock = clock;
    this.occupancy = occupancy;
    this.taskQueue = taskQueue;
    this.onFreeSlot = onFreeSlot;
  }

  boolean isFull() {
    return finished.size() + committing + reserved >= capacity;
  }

  /** Whether a slot will be free within a few cycles. */
  boolean isDraining() {
    return committing > 0;
  }

  void reserve() {
    reserved++;
    occupancy.change(tile, 1);
  }

  void cancelReservation() {
    reserved--;
    freeSlot();
  }

  void add(Attempt attempt) {
    attempt.commitIndex = finished.size();
    finished.add(attempt);
    if (reserved > 0) {
      reserved--;
    } else {
      occupancy.change(tile, 1);
    }
  }

  @Nullable Attempt latest() {
    Attempt latest = null;
    for (int i = 0; i < finished.size(); i++) {
      if (latest == null || latest.time.isBefore(finished.get(i).time)) {
        latest = finished.get(i);
      }
    }
    return latest;
  }

  /** Adds the attempts strictly before a virtual time. */
  void collectBefore(VirtualTime time, AttemptBatch into) {
    for (int i = 0; i < finished.size(); i++) {
      if (finished.get(i).time.isBefore(time)) {
        into.add(finished.get(i));
      }
    }
  }

  void removeAborted(Attempt attempt) {
    unlink(attempt);
    freeSlot();
  }

  void removeCommitted(Attempt attempt) {
    unlink(attempt);
    if (committing++ == 0) {
      clock.schedule(this, 1);
    }
  }

  @Override
  protected void fire() {
    if (--committing > 0) {
      clock.schedule(this, 1);
    }
    taskQueue.releaseSlot();
    freeSlot();
  }

  private void freeSlot() {
    occupancy.change(tile, -1);
    onFreeSlot.run();
  }

  private void unlink(Attempt attempt) {
    Attempt moved = finished.removeLast();
    if (moved != attempt) {
      moved.commitIndex = attempt.commitIndex;
      finished.set(moved.commitIndex, moved);
    }
    attempt.commitIndex = Attempt.NO_SLOT;
  }
}
