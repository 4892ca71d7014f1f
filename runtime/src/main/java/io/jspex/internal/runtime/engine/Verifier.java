package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.cursors.LongObjectCursor;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.guest.GuestTask;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Replays committed attempts, in commit order, against a shadow memory that speculation never
 * touches. Each load must have seen the last committed store, or the location's first value; and
 * once no speculative work is left, the heap must equal the shadow.
 */
final class Verifier {
  /** A field, a reference element, or an aligned word of a primitive array. */
  private static final class Cell {
    final Object base;
    final long realOffset;

    /** Zero for a reference. */
    final int bytes;

    long bits;
    @Nullable Object reference;

    Cell(Object base, long realOffset, int bytes) {
      this.base = base;
      this.realOffset = realOffset;
      this.bytes = bytes;
      bits = heapBits();
      reference = heapReference();
    }

    long heapBits() {
      long value = 0;
      for (int i = 0; i < bytes; i++) {
        value |= RawHeap.read(base, realOffset + i, ValueType.BYTE) << (i * Byte.SIZE);
      }
      return value;
    }

    @Nullable Object heapReference() {
      return bytes == 0 ? RawHeap.readReference(base, realOffset) : null;
    }
  }

  private final Guest guest;
  private final Counter loads;
  private final Counter failures;
  private LongObjectHashMap<Cell> shadow = new LongObjectHashMap<>();
  private final boolean ordered;

  /** By realm. */
  private final IntLongHashMap lastTimestamps = new IntLongHashMap();

  private @Nullable String firstFailure;

  Verifier(Guest guest, Counters counters, boolean ordered) {
    this.ordered = ordered;
    this.guest = guest;
    loads = counters.counter("verify.loads");
    failures = counters.counter("verify.failures");
  }

  @Nullable String firstFailure() {
    return firstFailure;
  }

  /** A location's first access comes before any speculative store to it, so it shows the truth. */
  void beforeAccess(OpLog ops, int op) {
    long key = keyOf(ops, op);
    if (shadow.containsKey(key)) {
      return;
    }
    Object base = ops.subject(op);
    ValueType type = ops.type(op);
    long before = ops.address(op) - key;
    int bytes = type == ValueType.REFERENCE ? 0 : type.bytes;
    ValueType elements = ValueType.ofElements(base);
    if (bytes > 0 && elements != null) {
      long end = Layouts.ARRAY_HEADER_BYTES + (long) RawHeap.length(base) * elements.bytes;
      bytes = (int) Math.min(Long.BYTES, end - (ops.offset(op) - before));
    }
    shadow.put(key, new Cell(base, ops.realOffset(op) - before, bytes));
  }

  private static long keyOf(OpLog ops, int op) {
    boolean inWord = ops.type(op) != ValueType.REFERENCE && ops.subject(op).getClass().isArray();
    return inWord ? ops.address(op) & -Long.BYTES : ops.address(op);
  }

  void checkOrder(GuestTask task) {
    long timestamp = task.timestamp();
    long lastTimestamp = lastTimestamps.getOrDefault(task.realm(), Long.MIN_VALUE);
    if (ordered && timestamp < lastTimestamp) {
      fail("timestamp " + timestamp + " committed after timestamp " + lastTimestamp);
    }
    lastTimestamps.put(task.realm(), timestamp);
  }

  void commit(GuestTask task, OpLog ops) {
    checkOrder(task);
    for (int op = 0; op < ops.count; op++) {
      if (!ops.isAccess(op) || ops.isOwn(op)) {
        continue;
      }
      long key = keyOf(ops, op);
      Cell cell = shadow.get(key);
      int shift = (int) (ops.address(op) - key) * Byte.SIZE;
      long mask = cell.bytes == 0 ? 0 : -1L >>> (Long.SIZE - ops.type(op).bytes * Byte.SIZE);
      if (ops.kind(op) == Op.STORE) {
        cell.bits = (cell.bits & ~(mask << shift)) | (ops.bits(op) & mask) << shift;
        cell.reference = ops.reference(op);
        continue;
      }
      loads.increment();
      long expected = cell.bits >>> shift & mask;
      if (expected != (ops.bits(op) & mask) || cell.reference != ops.reference(op)) {
        failLoad(task, ops, op, expected);
      }
    }
  }

  /** For an iteration that is committing from its buffer, so that the heap is the serial loop's. */
  void checkAgainstHeap(GuestTask task, OpLog ops, int op) {
    loads.increment();
    Object base = ops.subject(op);
    if (!ops.isHeldBy(op, base)) {
      ValueType type = ops.type(op);
      failLoad(
          task,
          ops,
          op,
          type == ValueType.REFERENCE ? 0 : RawHeap.read(base, ops.realOffset(op), type));
    }
  }

  private void failLoad(GuestTask task, OpLog ops, int op, long expected) {
    String values =
        ops.type(op) == ValueType.REFERENCE
            ? "another object than the serial order gives"
            : "0x" + Long.toHexString(ops.bits(op)) + " instead of 0x" + Long.toHexString(expected);
    fail(
        (task.isIteration() ? "iteration " : "the task with timestamp ")
            + task.timestamp()
            + " read "
            + new Locations(guest.layouts).describe(ops, op)
            + " at "
            + guest.code.site(ops.site(op)).sourceLine()
            + " and saw "
            + values);
  }

  /** When no attempt exists: checks the heap, and forgets it, since unseen code may now run. */
  void checkHeapAndForget() {
    for (LongObjectCursor<Cell> entry : shadow) {
      Cell cell = entry.value;
      if (cell.bits != cell.heapBits() || cell.reference != cell.heapReference()) {
        fail("a " + cell.base.getClass().getTypeName() + " does not hold what was last committed");
      }
    }
    shadow = new LongObjectHashMap<>();
  }

  private void fail(String message) {
    failures.increment();
    if (firstFailure == null) {
      firstFailure = message;
    }
  }
}
