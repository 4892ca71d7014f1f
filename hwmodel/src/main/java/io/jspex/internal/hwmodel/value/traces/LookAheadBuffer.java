package io.jspex.internal.hwmodel.value.traces;

/**
 * Times the buffer and the engine that verifies its entries in order. An entry can be verified in
 * the cycle in which it arrives, so the buffer is empty while the engine keeps up.
 */
final class LookAheadBuffer {
  private final int width;

  /** A ring: when each of the latest entries left. */
  private final long[] departures;

  private int next;
  private int recorded;
  private long time;

  /** The entries verified in the cycle {@link #time}. */
  private int verified;

  LookAheadBuffer(int entries, int width) {
    this.width = width;
    departures = new long[entries];
  }

  /** When all so far has been verified. */
  long time() {
    return time;
  }

  /** When there is room for the next entry. */
  long roomAt() {
    return recorded < departures.length ? 0 : departures[next];
  }

  /** Takes an entry, which holds the engine up for so many cycles; returns when it is verified. */
  long add(long arrival, int blocked) {
    if (arrival > time || verified == width) {
      time = arrival > time ? arrival : time + 1;
      verified = 0;
    }
    verified++;
    if (blocked > 0) {
      time += blocked;
      verified = 1;
    }
    departures[next] = time;
    next = next + 1 == departures.length ? 0 : next + 1;
    recorded += recorded < departures.length ? 1 : 0;
    return time;
  }

  /** Nothing more is verified until after this cycle. */
  void holdUntil(long cycle) {
    time = cycle;
    verified = width;
  }

  /** Everything has left by this cycle, and one entry in it. */
  void emptyAt(long cycle) {
    time = cycle;
    verified = 1;
    recorded = 0;
  }
}
