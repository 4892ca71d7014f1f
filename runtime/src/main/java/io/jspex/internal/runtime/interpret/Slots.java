package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.bridge.JspexFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The locals and operands of all interpreted frames, in one stack. As in the JVM a long or a double
 * takes two slots, with its value in the first. Every value has a tag, which an instruction passes
 * from its operands to its result.
 */
final class Slots {
  /** The tag of a value that nobody knows. Its bits are zero, and as a reference it is null. */
  static final long UNKNOWN = Long.MIN_VALUE;

  /** Storing into an array that has grown old would cost a fence for each reference. */
  private static final int PATHS_FOR_AN_ARRAY = 1024;

  long[] values = new long[256];
  @Nullable Object[] references = new Object[256];
  long[] tags = new long[256];

  /** The first free slot. */
  int top;

  private int used;
  private int paths;

  void reserve(int slots) {
    if (slots > values.length) {
      // The guest's stack may run out in here, so the length that is tested grows last.
      references = Arrays.copyOf(references, 2 * slots);
      tags = Arrays.copyOf(tags, 2 * slots);
      values = Arrays.copyOf(values, 2 * slots);
    }
    used = slots > used ? slots : used;
  }

  /** Lets go of the program's objects. */
  void clear() {
    if (++paths % PATHS_FOR_AN_ARRAY == 0) {
      references = new Object[references.length];
    }
    for (int slot = 0; slot < used; slot++) {
      references[slot] = null;
    }
    used = 0;
  }

  /** Makes a running method's first slots the whole stack. */
  void load(JspexFrame frame, int inUse) {
    for (int slot = 0; slot < inUse; slot++) {
      values[slot] = frame.values[slot];
      references[slot] = frame.references[slot];
      tags[slot] = 0;
    }
    top = inUse;
  }

  void push(long value, long tag, int width) {
    values[top] = value;
    tags[top] = tag;
    top += width;
  }

  void pushReference(@Nullable Object reference, long tag) {
    setReference(top++, reference, tag);
  }

  void setReference(int slot, @Nullable Object reference, long tag) {
    references[slot] = reference;
    tags[slot] = tag;
  }

  boolean isUnknown(int slot) {
    return tags[slot] < 0;
  }

  /** Copies a slot of any type. */
  void copy(int from, int to) {
    values[to] = values[from];
    tags[to] = tags[from];
    if (references[to] != references[from]) {
      references[to] = references[from];
    }
  }

  /** Moves the slots from one to the top up by so many, or down. */
  void shift(int from, int by) {
    reserve(top + by);
    for (int i = 0; i < top - from; i++) {
      int slot = by > 0 ? top - 1 - i : from + i;
      copy(slot, slot + by);
    }
    top += by;
  }

  /** Copies the top slots to beneath themselves and so many more, as the dup instructions do. */
  void duplicate(int width, int beneath) {
    int to = top - width - beneath;
    shift(to, width);
    for (int i = 0; i < width; i++) {
      copy(top - width + i, to + i);
    }
  }

  void swap() {
    duplicate(1, 1);
    top--;
  }
}
