package io.jspex.internal.runtime.engine;

import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values that writes to the heap replaced, each filed under the op that names the location. */
final class UndoLog {
  private static final int SMALLEST = 4;
  private static final int LARGEST_KEPT = 1024;

  private int[] ops = new int[SMALLEST];
  private Object[] bases = new Object[SMALLEST];
  private long[] bits = new long[SMALLEST];
  private @Nullable Object[] references = new Object[SMALLEST];
  private int count;

  int count() {
    return count;
  }

  int op(int entry) {
    return ops[entry];
  }

  Object base(int entry) {
    return bases[entry];
  }

  /** Saves what an object holds at an op's location. */
  void save(OpLog log, int op, Object base) {
    if (count == ops.length) {
      resize(2 * count);
    }
    ValueType type = log.type(op);
    if (type == ValueType.REFERENCE) {
      references[count] = RawHeap.readReference(base, log.realOffset(op));
    } else {
      bits[count] = RawHeap.read(base, log.realOffset(op), type);
    }
    bases[count] = base;
    ops[count++] = op;
  }

  void restore(OpLog log, int entry) {
    int op = ops[entry];
    ValueType type = log.type(op);
    if (type == ValueType.REFERENCE) {
      RawHeap.writeReference(bases[entry], log.realOffset(op), references[entry]);
    } else {
      RawHeap.write(bases[entry], log.realOffset(op), type, bits[entry]);
    }
  }

  @SuppressWarnings("NullAway") // Entries beyond the count are never read.
  void clear() {
    for (int entry = 0; entry < count; entry++) {
      bases[entry] = null;
      references[entry] = null;
    }
    count = 0;
    if (ops.length > LARGEST_KEPT) {
      resize(SMALLEST);
    }
  }

  private void resize(int capacity) {
    bases = Arrays.copyOf(bases, capacity);
    bits = Arrays.copyOf(bits, capacity);
    references = Arrays.copyOf(references, capacity);
    ops = Arrays.copyOf(ops, capacity);
  }
}
