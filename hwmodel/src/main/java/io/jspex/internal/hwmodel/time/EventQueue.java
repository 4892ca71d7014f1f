package io.jspex.internal.hwmodel.time;

import org.jspecify.annotations.Nullable;

/**
 * The clock: a hashed timing wheel that allocates nothing. Events of one cycle fire in the order in
 * which they were scheduled, which makes runs repeatable.
 */
public final class EventQueue {
  private static final int BUCKETS = 1024;
  private static final int MASK = BUCKETS - 1;

  private final @Nullable Event[] first = new Event[BUCKETS];
  private final @Nullable Event[] last = new Event[BUCKETS];
  private final long[] occupied = new long[BUCKETS / Long.SIZE];
  private int pending;
  private long now;

  public long now() {
    return now;
  }

  /** Schedules the event, moving it if it is already scheduled. */
  public void schedule(Event event, long delay) {
    cancel(event);
    event.time = now + delay;
    event.scheduled = true;
    int bucket = (int) event.time & MASK;
    Event tail = last[bucket];
    event.previous = tail;
    if (tail == null) {
      first[bucket] = event;
      occupied[bucket >> 6] |= 1L << bucket;
    } else {
      tail.next = event;
    }
    last[bucket] = event;
    pending++;
  }

  public void cancel(Event event) {
    if (!event.scheduled) {
      return;
    }
    int bucket = (int) event.time & MASK;
    Event before = event.previous;
    Event after = event.next;
    if (before == null) {
      first[bucket] = after;
    } else {
      before.next = after;
    }
    if (after == null) {
      last[bucket] = before;
    } else {
      after.previous = before;
    }
    if (before == null && after == null) {
      occupied[bucket >> 6] &= ~(1L << bucket);
    }
    event.previous = null;
    event.next = null;
    event.scheduled = false;
    pending--;
  }

  /** Fires the next event, and returns false if there is none. */
  public boolean fireNext() {
    return fireNext(Long.MAX_VALUE);
  }

  private boolean fireNext(long deadline) {
    while (pending > 0) {
      int bucket = (int) now & MASK;
      for (Event event = first[bucket]; event != null; event = event.next) {
        if (event.time == now) {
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
}
