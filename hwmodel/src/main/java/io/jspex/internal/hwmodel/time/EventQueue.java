package io.jspex.internal.hwmodel.time;

import java.util.Arrays;

/**
 * The clock: a hashed timing wheel that allocates nothing. Events of one cycle fire in the order in
 * which they were scheduled, which makes runs repeatable.
 *
 * <p>Each bucket is a ring of numbered nodes, headed by the node with the bucket's own number.
 * Links are numbers because every store of a reference pays the collector's write barrier.
 */
public final class EventQueue {
  static final int NONE = -1;

  private static final int BUCKETS = 1024;
  private static final int MASK = BUCKETS - 1;

  private final long[] occupied = new long[BUCKETS / Long.SIZE];
  private int[] next = new int[BUCKETS];
  private int[] previous = new int[BUCKETS];
  private long[] times = new long[BUCKETS];

  /** A free node keeps its last event, so one that schedules itself again stores nothing. */
  private Event[] events = new Event[BUCKETS];

  /** The top of a stack that is linked through {@link #next}. */
  private int firstFree = NONE;

  private int pending;
  private long now;

  public EventQueue() {
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      next[bucket] = bucket;
      previous[bucket] = bucket;
    }
  }

  public long now() {
    return now;
  }

  /** Schedules the event, moving it if it is already scheduled. */
  @SuppressWarnings("ReferenceEquality")
  public void schedule(Event event, long delay) {
    cancel(event);
    if (firstFree == NONE) {
      grow();
    }
    int node = firstFree;
    firstFree = next[node];
    if (events[node] != event) {
      events[node] = event;
    }
    event.node = node;
    times[node] = now + delay;
    int bucket = (int) (now + delay) & MASK;
    int tail = previous[bucket];
    previous[node] = tail;
    next[node] = bucket;
    next[tail] = node;
    previous[bucket] = node;
    occupied[bucket >> 6] |= 1L << bucket;
    pending++;
  }

  public void cancel(Event event) {
    int node = event.node;
    if (node == NONE) {
      return;
    }
    int before = previous[node];
    int after = next[node];
    next[before] = after;
    previous[after] = before;
    if (before == after) {
      // Only the bucket's head is left.
      occupied[before >> 6] &= ~(1L << before);
    }
    next[node] = firstFree;
    firstFree = node;
    event.node = NONE;
    pending--;
  }

  /** Fires the next event, and returns false if there is none. */
  public boolean fireNext() {
    return fireNext(Long.MAX_VALUE);
  }

  public boolean isEmpty() {
    return pending == 0;
  }

  /** Fires the next event, and returns false if there is none by the deadline. */
  public boolean fireNext(long deadline) {
    while (pending > 0) {
      int bucket = (int) now & MASK;
      for (int node = next[bucket]; node != bucket; node = next[node]) {
        if (times[node] == now) {
          Event event = events[node];
          cancel(event);
          event.fire();
          return true;
        }
      }
      long later = now + 1 + emptyBucketsFrom((bucket + 1) & MASK);
      if (later > deadline) {
        return false;
      }
      now = later;
    }
    return false;
  }

  /** Lets time pass, firing whatever falls due. Not to be called from an event. */
  public void advance(long cycles) {
    long deadline = now + cycles;
    boolean fired = pending > 0;
    while (fired) {
      fired = fireNext(deadline);
    }
    now = deadline;
  }

  private int emptyBucketsFrom(int bucket) {
    long rest = occupied[bucket >> 6] >>> bucket;
    return rest == 0 ? Long.SIZE - (bucket & 63) : Long.numberOfTrailingZeros(rest);
  }

  private void grow() {
    int nodes = next.length;
    next = Arrays.copyOf(next, 2 * nodes);
    previous = Arrays.copyOf(previous, 2 * nodes);
    times = Arrays.copyOf(times, 2 * nodes);
    events = Arrays.copyOf(events, 2 * nodes);
    for (int node = 2 * nodes - 1; node >= nodes; node--) {
      next[node] = firstFree;
      firstFree = node;
    }
  }
}
