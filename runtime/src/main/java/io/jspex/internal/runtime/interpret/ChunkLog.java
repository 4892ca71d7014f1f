package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.engine.Locations;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the interpreter did in one chunk, and so what the real thread has to do when it commits. */
public final class ChunkLog {
  public static final int LOAD = 0;
  public static final int STORE = 1;
  public static final int ENTER = 2;
  public static final int EXIT = 3;
  public static final int NEW = 4;

  /** The making of a lambda that captures values. */
  public static final int CAPTURE = 5;

  /** A load that only the hardware does. */
  static final int PROBE = 6;

  /** One entry. They are used again. */
  public static final class Event {
    public int kind;

    /** The chunk's instructions up to and including this event's. */
    public int position;

    public long realOffset;
    public ValueType type = ValueType.LONG;

    /** What was loaded: the bits of a primitive, or a lock word. */
    public long value;

    @Nullable Object subject;
    @Nullable Object reference;

    /** The object that is accessed or locked, once it is real. */
    public boolean concerns(Object object) {
      return Phantom.resolve(subject) == object;
    }

    /** Of a new object. */
    public long address() {
      return subject instanceof Phantom phantom ? phantom.address : 0;
    }

    /** Whether the heap has what this load of an object was given. */
    public boolean isTrueOf(Object object) {
      return type == ValueType.REFERENCE
          ? RawHeap.readReference(object, realOffset) == Phantom.resolve(reference)
          : RawHeap.read(object, realOffset, type) == value;
    }
  }

  /** The amount of unseen code that had run when the chunk began. */
  public long exposure;

  private Event[] events = new Event[0];
  private int size;

  void clear() {
    while (size > 0) {
      Event event = events[--size];
      event.subject = null;
      event.reference = null;
    }
  }

  int size() {
    return size;
  }

  Event add(int kind, Object subject, int position) {
    if (size == events.length) {
      Event[] more = Arrays.copyOf(events, 2 * size + 16);
      for (int i = size; i < more.length; i++) {
        more[i] = new Event();
      }
      events = more;
    }
    Event event = events[size++];
    event.kind = kind;
    event.subject = subject;
    event.position = position;
    return event;
  }

  public Event get(int index) {
    return events[index];
  }

  /** The first event from an index on that the real thread will meet, or -1. */
  public int nextFrom(int index) {
    int next = index;
    while (next < size && events[next].kind == PROBE) {
      next++;
    }
    return next < size ? next : -1;
  }

  /** Names what a load read; an array by the field that the chunk had it from, if it did. */
  public String describe(int index, Locations locations, HostThreadView thread) {
    Event event = events[index];
    Object subject = Objects.requireNonNull(Phantom.resolve(event.subject));
    if (subject instanceof Phantom phantom) {
      return "a new ".concat(phantom.type.getTypeName());
    } else if (event.realOffset == 0) {
      return thread.nameOfMonitor(subject);
    }
    for (int earlier = index - 1; earlier >= 0 && subject.getClass().isArray(); earlier--) {
      if (events[earlier].kind == LOAD && events[earlier].reference == event.subject) {
        return describe(earlier, locations, thread).concat("[]");
      }
    }
    return locations.describe(subject, event.realOffset);
  }
}
