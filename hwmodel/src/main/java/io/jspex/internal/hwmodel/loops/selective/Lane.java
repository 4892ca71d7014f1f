package io.jspex.internal.hwmodel.loops.selective;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.ring.RingCore;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;

/** Consecutive attempts that have ended, and wait to learn whether they or their rivals commit. */
final class Lane {
  private final ObjectArrayList<Attempt> attempts = new ObjectArrayList<>();
  private final ObjectArrayList<RingCore> cores = new ObjectArrayList<>();
  private final LongArrayList starts = new LongArrayList();
  private final Timeline.Work committedWork;
  private final Timeline.Work abortedWork;

  Lane(Timeline timeline) {
    committedWork = timeline.work("committed");
    abortedWork = timeline.work("aborted");
  }

  int size() {
    return attempts.size();
  }

  Attempt get(int index) {
    return attempts.get(index);
  }

  /** Takes a core's attempt over. */
  void add(RingCore core) {
    cores.add(core);
    starts.add(core.startedAt());
    attempts.add(core.release());
  }

  /** Writes each attempt's stores to the cache of the core that ran it. */
  void drain() {
    for (int i = 0; i < size(); i++) {
      cores.get(i).drain(get(i).writes, get(i).writes.size());
    }
  }

  void commit(LoopRun run) {
    for (int i = 0; i < size(); i++) {
      if (run.isOver()) {
        run.abortAfterExit(book(i, abortedWork));
      } else {
        run.commit(book(i, committedWork));
      }
    }
    clear();
  }

  /** Returns the cycles that were thrown away. */
  long abort(LoopRun run, Counter cause) {
    long cycles = 0;
    for (int i = size() - 1; i >= 0; i--) {
      cycles += get(i).cycles;
      run.abort(book(i, abortedWork), cause, Counters.NO_SITE);
    }
    clear();
    return cycles;
  }

  private Attempt book(int index, Timeline.Work fate) {
    long start = starts.get(index);
    fate.span(cores.get(index).id, start, start + get(index).cycles, Counters.NO_SITE);
    return get(index);
  }

  private void clear() {
    attempts.elementsCount = 0;
    cores.elementsCount = 0;
    starts.elementsCount = 0;
  }
}
