package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.runtime.heap.AddressTable;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Recorder} that only iterations need: their marks, and their last stray load.
 */
final class MarkRecorder {
  private static final int GUESS = Mark.GUESS.ordinal();
  private static final int WILL_READ = Mark.WILL_READ.ordinal();
  private static final int WILL_WRITE = Mark.WILL_WRITE.ordinal();
  private static final int LAUNCH = Mark.LAUNCH.ordinal();
  private static final int INNER_LOOP = Mark.values().length;
  private static final int LAUNCH_POINTS = 64;

  private final Layouts layouts;

  /** Marks within an inner loop describe that loop's iterations. */
  private long innerLoops;

  // The mark that has been accepted.
  private int kind;
  private Object target = this;
  private long offset;
  private ValueType type = ValueType.LONG;
  private long bits;

  private @Nullable Object strayArray;
  private long strayOffset;
  private int strayPosition;

  MarkRecorder(Layouts layouts) {
    this.layouts = layouts;
  }

  void begin() {
    innerLoops = 0;
    strayArray = null;
  }

  /** Whether a call is to be an op. One that names no data is dropped: a hint never throws. */
  boolean accept(int markKind, Object object, int index, long number) {
    if (markKind == INNER_LOOP) {
      innerLoops += number;
      return false;
    }
    kind = markKind;
    target = object;
    offset = 0;
    type = ValueType.LONG;
    bits = number;
    if (kind == GUESS || kind == WILL_READ || kind == WILL_WRITE) {
      return innerLoops == 0 && locate(index);
    }
    return innerLoops == 0 && (kind != LAUNCH || (number >= 0 && number < LAUNCH_POINTS));
  }

  /** A declaration keeps its size where a guess keeps its value. */
  private boolean locate(int index) {
    ValueType elements = ValueType.ofElements(target);
    if (elements == null) {
      bits = layouts.sizeOf(target);
      return kind != GUESS;
    }
    offset = Layouts.ARRAY_HEADER_BYTES + (long) index * elements.bytes;
    type = elements == ValueType.REFERENCE ? ValueType.INT : elements;
    bits = kind == GUESS ? bits & -1L >>> (Long.SIZE - type.bytes * Byte.SIZE) : type.bytes;
    return index >= 0
        && index < RawHeap.length(target)
        && !(kind == GUESS && elements == ValueType.REFERENCE);
  }

  void describe(OpLog ops, int op) {
    ops.setLocation(op, target, false, kind, offset, type);
    ops.setBits(op, bits);
    target = this;
  }

  void outOfBounds(Object array, long elementOffset, int position) {
    strayArray = array;
    strayOffset = elementOffset;
    strayPosition = position;
  }

  /** Only if the body made no further op, and so did not catch the exception and go on. */
  long faultAddress(AddressTable addresses, int position) {
    return strayArray == null || strayPosition != position
        ? 0
        : Math.max(0, addresses.addressOf(strayArray) + strayOffset);
  }
}
