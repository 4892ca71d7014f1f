package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ops of one attempt. Which parts an op uses depends on its kind. An op's parts lie side by
 * side, because the machine retires the ops of many attempts in turn, and each would otherwise cost
 * the host a cache miss for every part.
 */
final class OpLog {
  private static final int SMALLEST = 8;
  private static final int LARGEST_KEPT = 1024;
  private static final Op[] KINDS = Op.values();
  private static final ValueType[] TYPES = ValueType.values();

  // The words of an op. The first is its site, then its kind, type and ownership.
  private static final int REAL_OFFSET = 1;
  private static final int OFFSET = 2;
  private static final int ADDRESS = 3;
  private static final int BITS = 4;
  private static final int INSTRUCTIONS = 5;
  private static final int WORDS = 6;

  private static final int KIND_SHIFT = 32;
  private static final int TYPE_SHIFT = 40;
  private static final long OWN = 1L << 48;
  private static final long BUFFERED = 1L << 49;

  int count;

  private long[] words = new long[SMALLEST * WORDS];

  /** For each op its subject, and then the reference that it loaded or stored. */
  private Object[] objects = new Object[SMALLEST * 2];

  int add(Op kind, int instructionsBefore, int site) {
    if (count * WORDS == words.length) {
      resize(2 * count);
    }
    words[count * WORDS] = (long) kind.index << KIND_SHIFT | site;
    words[count * WORDS + INSTRUCTIONS] = instructionsBefore;
    return count++;
  }

  Op kind(int op) {
    return KINDS[(byte) (words[op * WORDS] >> KIND_SHIFT)];
  }

  int site(int op) {
    return (int) words[op * WORDS];
  }

  int instructions(int op) {
    return (int) words[op * WORDS + INSTRUCTIONS];
  }

  ValueType type(int op) {
    return TYPES[(byte) (words[op * WORDS] >> TYPE_SHIFT)];
  }

  /** Whether the object was this attempt's own: allocated by it, and not yet published. */
  boolean isOwn(int op) {
    return (words[op * WORDS] & OWN) != 0;
  }

  /** Whether a load's value came from the machine's buffers, and so need not be memory's. */
  boolean isBuffered(int op) {
    return (words[op * WORDS] & BUFFERED) != 0;
  }

  void setBuffered(int op, boolean buffered) {
    words[op * WORDS] = buffered ? words[op * WORDS] | BUFFERED : words[op * WORDS] & ~BUFFERED;
  }

  /** The object accessed or allocated, or the task enqueued. */
  Object subject(int op) {
    return objects[2 * op];
  }

  void setSubject(int op, Object subject) {
    objects[2 * op] = subject;
  }

  long realOffset(int op) {
    return words[op * WORDS + REAL_OFFSET];
  }

  /** The offset within the synthetic object, or the size of an allocation. */
  long offset(int op) {
    return words[op * WORDS + OFFSET];
  }

  void setOffset(int op, long offset) {
    words[op * WORDS + OFFSET] = offset;
  }

  /** Known once the op has retired. */
  long address(int op) {
    return words[op * WORDS + ADDRESS];
  }

  void setAddress(int op, long address) {
    words[op * WORDS + ADDRESS] = address;
  }

  /** The value loaded or stored. For an allocation: how many ops preceded its completion. */
  long bits(int op) {
    return words[op * WORDS + BITS];
  }

  void setBits(int op, long bits) {
    words[op * WORDS + BITS] = bits;
  }

  @Nullable Object reference(int op) {
    return objects[2 * op + 1];
  }

  @SuppressWarnings("NullAway") // Subjects are never null, but they share the array.
  void setReference(int op, @Nullable Object reference) {
    objects[2 * op + 1] = reference;
  }

  /** Completes a new load or store. */
  void setLocation(int op, Object base, boolean own, long realOffset, long offset, ValueType type) {
    setSubject(op, base);
    words[op * WORDS] |= (long) type.index << TYPE_SHIFT | (own ? OWN : 0);
    words[op * WORDS + REAL_OFFSET] = realOffset;
    setOffset(op, offset);
  }

  boolean isAccess(int op) {
    return kind(op) == Op.LOAD || kind(op) == Op.STORE;
  }

  /** Whether the op may let other tasks reach the attempt's own objects. */
  boolean publishes(int op) {
    return kind(op) == Op.ENQUEUE
        || (kind(op) == Op.STORE && !isOwn(op) && type(op) == ValueType.REFERENCE);
  }

  /** Sets the op's value to what its location holds now. */
  void capture(int op) {
    ValueType type = type(op);
    if (type == ValueType.REFERENCE) {
      setReference(op, RawHeap.readReference(subject(op), realOffset(op)));
    } else {
      setBits(op, RawHeap.read(subject(op), realOffset(op), type));
    }
  }

  /** Whether the op's location in an object holds the op's value. */
  boolean isHeldBy(int op, Object base) {
    ValueType type = type(op);
    return type == ValueType.REFERENCE
        ? RawHeap.readReference(base, realOffset(op)) == reference(op)
        : RawHeap.read(base, realOffset(op), type) == bits(op);
  }

  void writeTo(int op, Object base) {
    ValueType type = type(op);
    if (type == ValueType.REFERENCE) {
      RawHeap.writeReference(base, realOffset(op), reference(op));
    } else {
      RawHeap.write(base, realOffset(op), type, bits(op));
    }
  }

  /** Appends a store that holds what its location holds now. */
  void addCaptured(Object base, long realOffset, ValueType type) {
    int op = add(Op.STORE, 0, 0);
    // It does not count until it is whole, since the guest's stack may overflow in here.
    count--;
    setLocation(op, base, false, realOffset, 0, type);
    capture(op);
    count++;
  }

  /** Exchanges the op's value with what its location holds. */
  void swap(int op) {
    long bits = bits(op);
    Object reference = reference(op);
    capture(op);
    if (type(op) == ValueType.REFERENCE) {
      RawHeap.writeReference(subject(op), realOffset(op), reference);
    } else {
      RawHeap.write(subject(op), realOffset(op), type(op), bits);
    }
  }

  /** The latest access to an address, up to and including an op. */
  int lastAccessTo(long address, int latest) {
    int op = latest;
    while (op > 0 && !(isAccess(op) && address(op) == address)) {
      op--;
    }
    return op;
  }

  /** Drops the ops from {@code length} on, and lets go of their objects. */
  @SuppressWarnings("NullAway") // Ops beyond the count are never read.
  void truncate(int length) {
    for (int i = 2 * length; i < 2 * count; i++) {
      objects[i] = null;
    }
    count = length;
    if (length == 0 && words.length > LARGEST_KEPT * WORDS) {
      resize(SMALLEST);
    }
  }

  private void resize(int capacity) {
    objects = Arrays.copyOf(objects, capacity * 2);
    // Last, so that an overflowing stack or heap cannot leave the other array too short.
    words = Arrays.copyOf(words, capacity * WORDS);
  }
}
