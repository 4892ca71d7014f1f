package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;

/** An iteration of {@link GpuTags} that has run, and has yet to be given its time. */
final class Job {
  static final long NOT_DONE = Long.MAX_VALUE;

  // The kinds of dependence.
  static final int TRUE = 0;
  static final int ANTI = 1;
  static final int OUTPUT = 2;

  final Trace trace = new Trace();

  /** The iterations whose tags it needs, and why. */
  final LongArrayList awaited = new LongArrayList();

  final IntArrayList kinds = new IntArrayList();

  long number;
  long doneAt;

  /** It has seen so many of those tags set. */
  int satisfied;

  boolean checked;

  void begin(long iteration) {
    number = iteration;
    doneAt = NOT_DONE;
    satisfied = 0;
    checked = false;
    awaited.elementsCount = 0;
    kinds.elementsCount = 0;
  }

  void await(long earlier, int kind) {
    if (earlier != number && (awaited.isEmpty() || awaited.get(awaited.size() - 1) != earlier)) {
      awaited.add(earlier);
      kinds.add(kind);
    }
  }
}
