package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.time.EventQueue;

/**
 * Holds each child that a tile has sent until it is acknowledged, so that its parent can go on. One
 * slot is kept for the earliest task of the machine.
 */
final class SendBuffer {
  private final EventQueue clock;

  /** Empty on a machine whose sends are never held up. The first is the reserved one. */
  private final long[] freeAt;

  private int chosen;

  SendBuffer(EventQueue clock, int slots) {
    this.clock = clock;
    freeAt = new long[slots];
  }

  /** The cycles until a slot is free. */
  long waitFor(boolean earliestTask) {
    if (freeAt.length == 0) {
      return 0;
    }
    chosen = earliestTask ? 0 : 1;
    for (int slot = chosen + 1; slot < freeAt.length; slot++) {
      chosen = freeAt[slot] < freeAt[chosen] ? slot : chosen;
    }
    return Math.max(0, freeAt[chosen] - clock.now());
  }

  /** Takes the slot that {@link #waitFor} has just found free. */
  void hold(long cycles) {
    if (freeAt.length > 0) {
      freeAt[chosen] = clock.now() + cycles;
    }
  }
}
