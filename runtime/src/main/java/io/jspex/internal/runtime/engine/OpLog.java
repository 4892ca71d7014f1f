package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ops of one attempt, in parallel arrays. Which columns an op uses depends on its kind. */
final class OpLog {
  private static final int SMALLEST = 16;
  private static final int LARGEST_KEPT = 1024;
  private static final Op[] KINDS = Op.values();
  private static final ValueType[] TYPES = ValueType.values();

  int count;

  private byte[] kinds = new byte[SMALLEST];
  private byte[] types = new byte[SMALLEST];

  /** Whether the object was this attempt's own: allocated by it, and not yet published. */
  boolean[] own = new boolean[SMALLEST];

  int[] instructions = new int[SMALLEST];
  int[] sites = new int[SMALLEST];

  /** The object accessed or allocated, or the task enqueued. */
  Object[] subjects = new Object[SMALLEST];

  long[] realOffsets = new long[SMALLEST];

  /** The offset within the synthetic object, or the size of an allocation. */
  long[] offsets = new long[SMALLEST];

  /** Known once the op has retired. */
  long[] addresses = new long[SMALLEST];

  /** The value loaded or stored. For an allocation: how many ops preceded its completion. */
  long[] bits = new long[SMALLEST];

  @Nullable Object[] references = new Object[SMALLEST];

  int add(Op kind, int instructionsBefore, int site) {
    if (count == kinds.length) {
      resize(2 * count);
    }
    kinds[count] = (byte) kind.index;
    instructions[count] = instructionsBefore;
    sites[count] = site;
    return count++;
  }

  Op kind(int op) {
    return KINDS[kinds[op]];
  }

  ValueType type(int op) {
    return TYPES[types[op]];
  }

  void setLocation(int op, Object base, long realOffset, long offset, ValueType type) {
    subjects[op] = base;
    realOffsets[op] = realOffset;
    offsets[op] = offset;
    types[op] = (byte) type.index;
  }

  boolean isAccess(int op) {
    return kind(op) == Op.LOAD || kind(op) == Op.STORE;
  }

  /** Whether the op may let other tasks reach the attempt's own objects. */
  boolean publishes(int op) {
    return kind(op) == Op.ENQUEUE
        || (kind(op) == Op.STORE && !own[op] && type(op) == ValueType.REFERENCE);
  }

  /** Sets the op's value to what its location holds now. */
  void capture(int op) {
    ValueType type = type(op);
    if (type == ValueType.REFERENCE) {
      references[op] = RawHeap.readReference(subjects[op], realOffsets[op]);
    } else {
      bits[op] = RawHeap.read(subjects[op], realOffsets[op], type);
    }
  }

  /** Whether the op's location in an object holds the op's value. */
  boolean isHeldBy(int op, Object base) {
    ValueType type = type(op);
    return type == ValueType.REFERENCE
        ? RawHeap.readReference(base, realOffsets[op]) == references[op]
        : RawHeap.read(base, realOffsets[op], type) == bits[op];
  }

  void writeTo(int op, Object base) {
    ValueType type = type(op);
    if (type == ValueType.REFERENCE) {
      RawHeap.writeReference(base, realOffsets[op], references[op]);
    } else {
      RawHeap.write(base, realOffsets[op], type, bits[op]);
    }
  }

  /** Drops the ops from {@code length} on, and lets go of their objects. */
  @SuppressWarnings("NullAway") // Columns beyond the count are never read.
  void truncate(int length) {
    for (int op = length; op < count; op++) {
      subjects[op] = null;
      references[op] = null;
    }
    count = length;
    if (length == 0 && kinds.length > LARGEST_KEPT) {
      resize(SMALLEST);
    }
  }

  private void resize(int capacity) {
    types = Arrays.copyOf(types, capacity);
    own = Arrays.copyOf(own, capacity);
    instructions = Arrays.copyOf(instructions, capacity);
    sites = Arrays.copyOf(sites, capacity);
    subjects = Arrays.copyOf(subjects, capacity);
    realOffsets = Arrays.copyOf(realOffsets, capacity);
    offsets = Arrays.copyOf(offsets, capacity);
    addresses = Arrays.copyOf(addresses, capacity);
    bits = Arrays.copyOf(bits, capacity);
    references = Arrays.copyOf(references, capacity);
    // Last, so that an overflowing stack or heap cannot leave some columns too short.
    kinds = Arrays.copyOf(kinds, capacity);
  }
}
