package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import org.jspecify.annotations.Nullable;

/** A run of records from a trace of another tool. The first six kinds are din's labels. */
final class Batch {
  static final int READ = 0;
  static final int WRITE = 1;
  static final int FETCH = 2;
  static final int MISC = 3;
  static final int COPY_BACK = 4;
  static final int INVALIDATE = 5;
  static final int BRANCH_NOT_TAKEN = 6;
  static final int BRANCH_TAKEN = 7;

  static final int LARGEST_SIZE = 0xffff;
  static final int CAPACITY = 1 << 13;

  private static final int KIND_BITS = 3;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;

  /** More records than one line or one instruction gives. */
  private static final int SLACK = 8;

  private static final AccessKind[] ACCESS_KINDS = {
    AccessKind.READ, AccessKind.WRITE, AccessKind.INSTRUCTION, AccessKind.MISC
  };

  final long[] addresses = new long[CAPACITY + SLACK];
  final int[] shapes = new int[CAPACITY + SLACK];
  int length;
  boolean isLast;

  /** What went wrong just after these records. */
  @Nullable Throwable failure;

  static int shapeOf(int kind, int size) {
    return size << KIND_BITS | kind;
  }

  boolean isFull() {
    return length >= CAPACITY;
  }

  void add(int kind, long address, int size) {
    addresses[length] = address;
    shapes[length++] = shapeOf(kind, size);
  }

  int kind(int index) {
    return shapes[index] & KIND_MASK;
  }

  void send(int index, ReferenceSink sink) {
    long address = addresses[index];
    int kind = kind(index);
    int size = shapes[index] >>> KIND_BITS;
    if (kind == FETCH) {
      sink.fetch(address, size);
    } else if (kind <= MISC) {
      sink.access(ACCESS_KINDS[kind], address, size, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    } else if (kind == COPY_BACK) {
      sink.copyBack(address, size);
    } else if (kind == INVALIDATE) {
      sink.invalidate(address, size);
    } else {
      sink.branch(address, 0, kind == BRANCH_TAKEN, Symbols.NONE, Symbols.NONE);
    }
  }
}
