package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.ops.Loop;

/** Where the values of a loop's streams lie. */
final class Carried {
  static final int NONE = -1;

  final int streams;

  private final long first;

  Carried(Loop loop) {
    streams = loop.streams();
    first = loop.carriedAddress(0);
  }

  boolean holds(long address) {
    return address >= first && address < first + (long) streams * Long.BYTES;
  }

  /** The stream whose whole value an access covers, or {@link #NONE}. */
  int streamAt(long address, int size) {
    return size == Long.BYTES && holds(address) ? (int) ((address - first) / Long.BYTES) : NONE;
  }

  /** Whether a trace of one stream reads another's value. */
  boolean couples(Trace trace) {
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isGlobal(step) && !trace.isStore(step) && holds(trace.address(step))) {
        return true;
      }
    }
    return false;
  }
}
