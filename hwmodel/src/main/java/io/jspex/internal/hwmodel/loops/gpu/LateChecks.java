package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.stats.Counter;

/** Where each protocol cuts a window once its threads have run. */
final class LateChecks {
  private final Window window;
  private final int warpSize;
  private final Counter late;
  private final Counter anti;
  private final Counter output;

  LateChecks(Gpu gpu, Window window) {
    this.window = window;
    warpSize = gpu.device.warpSize;
    late = gpu.chip.counters.counter("aborts.late");
    anti = gpu.chip.counters.counter("aborts.write_after_read");
    output = gpu.chip.counters.counter("aborts.write_after_write");
  }

  /** Algorithm 3: a thread has read from memory what an earlier warp has written. */
  void acrossWarps() {
    for (int thread = warpSize; thread < window.size && thread < window.cut; thread++) {
      ReadLog reads = window.attempt(thread).reads;
      for (int entry = 0; entry < reads.size(); entry++) {
        long word = Words.wordOf(reads.address(entry));
        int mask = reads.mask(entry);
        int writer = window.lowestWriter(word, mask);
        if (reads.producer(entry) == ReadLog.MEMORY && writer < thread - thread % warpSize) {
          int step = window.traces[thread].find(word, mask, false);
          window.cutAt(thread, late, thread, step, window.siteOf(writer, word, mask, true));
        }
      }
    }
  }

  /** In-order commit: a writer that finds a later reader fails all threads after itself. */
  void byLoadVector() {
    for (int thread = 0; thread < window.size && thread < window.cut; thread++) {
      WriteBuffer writes = window.attempt(thread).writes;
      for (int entry = 0; entry < writes.size(); entry++) {
        int reader = window.highestReader(writes.word(entry), writes.mask(entry));
        if (reader > thread) {
          int step = window.traces[reader].find(writes.word(entry), writes.mask(entry), false);
          window.cutAt(thread + 1, late, reader, step, writes.site(entry));
        }
      }
    }
  }

  /** Direct update: a thread depends in any way on an earlier one. */
  void anyDependence() {
    for (int thread = 1; thread < window.size && thread < window.cut; thread++) {
      Trace trace = window.traces[thread];
      for (int step = 0; step < trace.steps(); step++) {
        if (trace.isShared(step)) {
          check(thread, step, trace.word(step), trace.mask(step), trace.isStore(step));
        }
      }
    }
  }

  private void check(int thread, int step, long word, int mask, boolean stores) {
    int writer = window.lowestWriter(word, mask);
    int reader = stores ? window.lowestReader(word, mask) : Window.NOBODY;
    if (writer < thread) {
      Counter cause = stores ? output : late;
      window.cutAt(thread, cause, thread, step, window.siteOf(writer, word, mask, true));
    } else if (reader < thread) {
      window.cutAt(thread, anti, thread, step, window.siteOf(reader, word, mask, false));
    }
  }
}
