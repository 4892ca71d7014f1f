package io.jspex.internal.hwmodel.limits;

import com.carrotsearch.hppc.LongArrayDeque;

/** A window that slides over the tasks in serial order, and which they leave in that order. */
final class Window {
  private final int size;
  private final LongArrayDeque departures = new LongArrayDeque();

  Window(int size) {
    this.size = size;
  }

  /** When the next task has a place. */
  long nextOpening() {
    return departures.size() < size ? 0 : departures.getFirst();
  }

  /** Takes the next task, which leaves when it and all before it have finished. */
  void add(long departure) {
    if (departures.size() == size) {
      departures.removeFirst();
    }
    departures.addLast(departure);
  }
}
