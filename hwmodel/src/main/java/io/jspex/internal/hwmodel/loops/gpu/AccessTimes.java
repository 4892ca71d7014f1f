package io.jspex.internal.hwmodel.loops.gpu;

/**
 * When the streams' recent accesses took effect. To keep it small, no stream may lead another by
 * more than two epochs: what is forgotten has happened by {@link #floor}.
 */
final class AccessTimes {
  static final int EPOCH_STEPS = 64;

  /** Nothing may start sooner. */
  long floor;

  private final ByteTable[] written = {new ByteTable(), new ByteTable()};
  private final ByteTable[] read = {new ByteTable(), new ByteTable()};
  private final long[] latest = new long[2];
  private final Carried carried;
  private int epoch;

  AccessTimes(Carried carried) {
    this.carried = carried;
  }

  long writtenAt(long word, int mask) {
    return Longs.max(written[0].max(word, mask), written[1].max(word, mask));
  }

  /** When all that a trace reads has been written. */
  long inputsAt(Trace trace) {
    long time = 0;
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step) && !trace.isStore(step)) {
        time = Longs.max(time, writtenAt(trace.word(step), trace.mask(step)));
      }
    }
    return time;
  }

  /** When it may overwrite what others use. Carried values have a place for each step. */
  long outputsAt(Trace trace) {
    long time = 0;
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step) && trace.isStore(step) && !carried.holds(trace.address(step))) {
        long word = trace.word(step);
        int mask = trace.mask(step);
        time = Longs.max(time, writtenAt(word, mask));
        time = Longs.max(time, Longs.max(read[0].max(word, mask), read[1].max(word, mask)));
      }
    }
    return time;
  }

  void record(Trace trace, long time) {
    latest[epoch] = Longs.max(latest[epoch], time);
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step)) {
        (trace.isStore(step) ? written : read)
            [epoch].raise(trace.word(step), trace.mask(step), time);
      }
    }
  }

  void nextEpoch() {
    epoch ^= 1;
    floor = Longs.max(floor, latest[epoch]);
    latest[epoch] = 0;
    written[epoch].clear();
    read[epoch].clear();
  }

  void clear() {
    nextEpoch();
    nextEpoch();
    floor = 0;
  }
}
