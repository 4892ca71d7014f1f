package io.jspex.internal.hwmodel.contexts;

/** What one context has yet to do, in order. A step is some cycles of work, and then an event. */
final class Steps {
  /** No event yet: later work and the next event join this step. */
  static final int OPEN = 0;

  /** A remote reference that was not prefetched. */
  static final int FETCH = 1;

  /** A packet leaves. The subject is its slot, and the number its items. */
  static final int ISSUE = 2;

  /** A prefetched reference. The subject is its packet's slot, and the number its item. */
  static final int USE = 3;

  /** The following steps belong to the region that is the number. */
  static final int REGION = 4;

  /** The context waits until the subject has taken that number of steps. */
  static final int AFTER = 5;

  /** Nothing happens, but another context may be waiting for this step. */
  static final int PASS = 6;

  private static final int EVENT_BITS = 3;
  private static final int SUBJECT_BITS = 12;

  long added;
  long taken;

  // The step that was taken last.
  long work;
  int event;
  int subject;
  long number;

  private long[] ring = new long[8];

  boolean isEmpty() {
    return added == taken;
  }

  /** Returns the steps by which the queue has grown. */
  int add(long cycles, int newEvent, int newSubject, long newNumber) {
    boolean joins = !isEmpty() && ring[placeOf(added - 1) + 1] == OPEN;
    if (!joins) {
      if (2 * (added - taken) == ring.length) {
        grow();
      }
      ring[placeOf(added++)] = 0;
    }
    int place = placeOf(added - 1);
    ring[place] += cycles;
    ring[place + 1] = (newNumber << SUBJECT_BITS | newSubject) << EVENT_BITS | newEvent;
    return joins ? 0 : 1;
  }

  void take() {
    int place = placeOf(taken++);
    long word = ring[place + 1];
    work = ring[place];
    event = (int) word & ((1 << EVENT_BITS) - 1);
    subject = (int) (word >>> EVENT_BITS) & ((1 << SUBJECT_BITS) - 1);
    number = word >>> (EVENT_BITS + SUBJECT_BITS);
  }

  private int placeOf(long step) {
    return (int) (2 * step) & (ring.length - 1);
  }

  private void grow() {
    long[] old = ring;
    ring = new long[2 * old.length];
    for (long step = taken; step < added; step++) {
      int from = (int) (2 * step) & (old.length - 1);
      ring[placeOf(step)] = old[from];
      ring[placeOf(step) + 1] = old[from + 1];
    }
  }
}
