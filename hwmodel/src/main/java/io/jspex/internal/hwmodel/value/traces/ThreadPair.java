package io.jspex.internal.hwmodel.value.traces;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * Times one core's two threads over the steps of the true path. A time is the cycle in which
 * something ends, on a clock of the pair's own, which stands still while the core is idle.
 */
final class ThreadPair {
  private static final int RIGHT = -1;

  private final Counters counters;
  private final TraceCounters counts;
  private final HistoryTable table;
  private final Registers registers;
  private final SpeculativeCache cache;
  private final LookAheadBuffer buffer;
  private final TrailingThread trailer;
  private final Instance shortInstance = new Instance();
  private final int shortest;
  private final int refill;
  private final boolean needsEmptyBuffer;
  private final int hitStall;
  private final int nextLevelLatency;

  private long leader;

  /** The latest recovery. A leader that has taken over may be ahead of it, with its overrun. */
  private long recoveredAt;

  /** The length of the latest trace, if the leader has gone on from a wrong end of it. */
  private int wrongEnd = RIGHT;

  /** The time that the same steps take on one thread. */
  private long baseline;

  ThreadPair(Settings settings, Counters counters, TraceCounters counts) {
    this.counters = counters;
    this.counts = counts;
    boolean free = settings.flag("zero_latency");
    hitStall =
        free ? 0 : Chip.stallOf(settings.integer(CacheShapes.dataCache(settings) + ".latency"));
    nextLevelLatency =
        settings.integer(settings.integer("levels") > 1 ? "l2u.latency" : "memory.latency");
    table = new HistoryTable(settings);
    registers = new Registers(counts);
    cache = new SpeculativeCache(settings);
    buffer =
        new LookAheadBuffer(
            settings.integer("tsma.buffer_entries"), settings.integer("tsma.verify_width"));
    trailer = new TrailingThread(settings, hitStall);
    shortest = settings.integer("tsma.min_length");
    refill = settings.integer("tsma.refill_cycles");
    needsEmptyBuffer = settings.choice("tsma.launch_after").equals("empty");
  }

  /** How much sooner all so far has been committed than on one thread. */
  long saved() {
    return baseline - buffer.time();
  }

  /** Whether the leader is alone, is right about its frame, and is verified as it goes. */
  boolean isQuiet() {
    return buffer.time() <= leader
        && !trailer.isOverrunning()
        && wrongEnd == RIGHT
        && !registers.frameHasMarks();
  }

  /** While it is, instructions that touch neither memory nor the frame need no steps. */
  void executePlain(int instructions, int stall) {
    baseline += instructions + stall;
    leader += instructions + stall;
    buffer.emptyAt(leader);
    trailer.pass(instructions);
  }

  /** The leader executes a step, and the other thread verifies it. */
  void execute(Step step) {
    registers.enter(step);
    long issued = issue(step);
    if (fails(step, issued)) {
      issued = issue(step);
    }
    long done = issued + step.stall;
    int blocked = 0;
    if (step.accesses) {
      int missStall = step.accessStall > hitStall ? step.accessStall - hitStall : 0;
      if (cache.serves(step)) {
        done += step.accessStall - missStall;
        blocked = missStall;
      } else {
        done = trailer.awaitLine(step, done + step.accessStall);
        // A store's line has gone to the speculative cache, so the other L1 still misses.
        blocked = !step.writes ? 0 : missStall < nextLevelLatency ? missStall : nextLevelLatency;
      }
    }
    long verified = commit(done, blocked);
    if (step.accesses && step.writes) {
      cache.storeAhead(step, verified);
    }
    trailer.pass(step, verified);
    registers.execute(step);
    baseline += step.cost();
  }

  private long issue(Step step) {
    long start = step.accesses && leader < recoveredAt ? recoveredAt : leader;
    return step.cycles == 0 ? start : trailer.freeCycle(start + 1);
  }

  /** Puts an entry into the buffer, and returns when it is verified. */
  private long commit(long done, int blocked) {
    leader = done;
    if (buffer.roomAt() > done) {
      counts.fullCycles.add(buffer.roomAt() - done);
      leader = buffer.roomAt();
    }
    return buffer.add(leader, blocked);
  }

  /** Recovers, if the step's sources are not what the leader has. */
  private boolean fails(Step step, long issued) {
    int blame = wrongEnd;
    Counter cause = counts.wrongEnds;
    if (blame == RIGHT) {
      blame = registers.check(step);
      cause = counts.wrongReads;
    }
    if (blame == RIGHT && step.accesses) {
      cache.advanceTo(issued);
      blame = step.writes ? RIGHT : cache.check(step);
      cause = blame == SpeculativeCache.NO_TRACE ? counts.lostStores : counts.staleLoads;
    }
    if (blame == RIGHT) {
      return false;
    }
    counters.chargeTo(step.site, Counters.NO_SITE, Counters.NO_SITE);
    cause.increment();
    counts.misspeculations.increment();
    counts.skippedWrongly.add(blame);
    recover(commit(issued, 0));
    return true;
  }

  private void recover(long detected) {
    if (trailer.isOverrunning()) {
      counts.partial.increment();
      leader = Math.min(detected, trailer.overrunTime());
    } else {
      counts.total.increment();
      leader = detected + refill;
    }
    recoveredAt = detected;
    wrongEnd = RIGHT;
    buffer.emptyAt(detected);
    buffer.holdUntil(detected);
    trailer.fail();
    registers.recover();
    cache.clear();
  }

  /**
   * The leader has come to the start of a trace. The step after the trace's own is in the array
   * too.
   *
   * @param loops whether it ends with a backward branch
   */
  void trace(Step[] steps, int length, boolean loops) {
    Step first = steps[0];
    Instance guess = table.predict(first.address, leader);
    long end = steps[length].address + (loops ? 1 : 0);
    Instance actual = length >= shortest ? table.record(first.address, end) : shortInstance;
    actual.end = end;
    actual.outputs = 0;
    for (int i = 0; i < length; i++) {
      if (steps[i].is(TracedMethod.WRITES_LOCAL)) {
        long value = steps[i].hasLocalValue ? steps[i].localValue : 0;
        actual.put(steps[i].local(), value, steps[i].is(TracedMethod.WIDE));
      }
    }
    counts.starts.increment();
    if (guess != null && mayLaunch()) {
      launch(steps, length, actual, guess);
    } else {
      (guess == null ? counts.unpredicted : counts.busy).increment();
      for (int i = 0; i < length; i++) {
        execute(steps[i]);
      }
    }
    actual.time = buffer.time();
  }

  private boolean mayLaunch() {
    return wrongEnd == RIGHT
        && leader >= recoveredAt
        && trailer.isIdleAt(leader)
        && (!needsEmptyBuffer || buffer.time() <= leader);
  }

  private void launch(Step[] steps, int length, Instance actual, Instance guess) {
    registers.enter(steps[0]);
    cache.advanceTo(leader);
    // INI_TRACE is an instruction and an entry. The trace starts when verification has reached it.
    long start = commit(leader + 1, 0);
    buffer.holdUntil(trailer.execute(steps, length, start, cache));
    for (int move = 0; move < guess.outputs; move++) {
      leader = trailer.freeCycle(leader + 1);
    }
    registers.skip(steps, length, actual, guess);
    wrongEnd = guess.end == actual.end ? RIGHT : length;
    for (int i = 0; i < length; i++) {
      baseline += steps[i].cost();
    }
    counters.chargeTo(steps[0].site, Counters.NO_SITE, Counters.NO_SITE);
    counts.launches.increment();
    (table.isExtrapolated(guess) ? counts.byStride : counts.byContext).increment();
    counts.skipped.add(length);
    counts.overrunEntries.add(trailer.window());
  }

  /** Another core has stored to this double word. */
  void invalidate(long doubleWord) {
    cache.invalidate(doubleWord);
  }

  /** The leader waits until all has been verified. */
  void drain() {
    leader = Math.max(leader, buffer.time());
    buffer.emptyAt(leader);
    trailer.stop();
  }

  /** After {@link #drain}: the steps that follow are another thread's, or come after a gap. */
  void forgetThread() {
    registers.keepFrames(0);
    cache.clear();
  }
}
