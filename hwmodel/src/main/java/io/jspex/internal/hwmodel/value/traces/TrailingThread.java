package io.jspex.internal.hwmodel.value.traces;

import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;

/** Times the non-speculative thread: a skipped trace, and then its overrun. */
final class TrailingThread {
  private final boolean overruns;
  private final int margin;
  private final int largestSample;
  private final boolean sharesIssue;
  private final int hitStall;

  /** From a double word's number to that of its line in the L1. */
  private final int lineShift;

  /** The cycles in which the latest trace issues, from {@link #nextIssue} on. */
  private final LongArrayList issues = new LongArrayList();

  private int nextIssue;

  /** For each of its misses: the line, its latency and its arrival. */
  private final LongArrayList misses = new LongArrayList();

  /** Whether a trace has been launched since the last recovery. */
  private boolean launched;

  /** The entries that have passed since that trace. */
  private long passed;

  private int window;

  /** When the thread becomes idle, once all of the window has passed. */
  private long idleAt;

  /** When it has executed the passed entries itself; never, once it has met an access. */
  private long overrunTime;

  private long failures;
  private long passedBeforeFailures;

  TrailingThread(Settings settings, int hitStall) {
    this.hitStall = hitStall;
    overruns = settings.flag("tsma.overrun");
    margin = settings.integer("tsma.overrun_margin");
    largestSample = settings.integer("tsma.buffer_entries");
    sharesIssue = settings.integer("tsma.shared_width") == 1;
    int lineSize = CacheShapes.lineSize(settings, CacheShapes.dataCache(settings));
    lineShift = Math.max(0, Integer.numberOfTrailingZeros(lineSize) - 3);
  }

  /** Executes a trace from the cycle after {@code start}, and returns when it has ended. */
  long execute(Step[] steps, int length, long start, SpeculativeCache cache) {
    issues.elementsCount = 0;
    misses.elementsCount = 0;
    nextIssue = 0;
    long time = start;
    for (int i = 0; i < length; i++) {
      Step step = steps[i];
      if (sharesIssue) {
        issues.add(time + 1);
      }
      time += step.cost();
      if (step.accesses && step.accessStall > hitStall) {
        misses.add(step.doubleWord >>> lineShift);
        misses.add(step.accessStall - hitStall);
        misses.add(time);
      }
      if (step.accesses && step.writes) {
        cache.storeBehind(step, time, length);
      }
    }
    launched = true;
    passed = 0;
    window = overruns ? margin + (int) (failures == 0 ? 0 : passedBeforeFailures / failures) : 0;
    idleAt = time;
    overrunTime = sharesIssue ? Long.MAX_VALUE : time;
    return time;
  }

  int window() {
    return window;
  }

  /**
   * The first cycle from this one on in which the leader can issue. The older thread goes first.
   */
  long freeCycle(long wanted) {
    long cycle = wanted;
    for (; nextIssue < issues.size() && issues.get(nextIssue) <= cycle; nextIssue++) {
      cycle += issues.get(nextIssue) == cycle ? 1 : 0;
    }
    return cycle;
  }

  /**
   * When the leader has an access's data, which the caches would give it at {@code done}. They have
   * seen the trace's misses first, although the leader may get to such a line before it has come.
   */
  long awaitLine(Step step, long done) {
    for (int i = 0; i < misses.size(); i += 3) {
      if (misses.get(i) == step.doubleWord >>> lineShift && misses.get(i + 2) > done) {
        long arrival = Math.min(misses.get(i + 2), done + misses.get(i + 1));
        misses.set(i + 2, arrival);
        return arrival;
      }
    }
    return done;
  }

  boolean isOverrunning() {
    return launched && passed < window;
  }

  boolean isIdleAt(long time) {
    return !isOverrunning() && idleAt <= time;
  }

  /** An entry has been verified at that time. */
  void pass(Step step, long time) {
    if (isOverrunning()) {
      idleAt = time;
      boolean stopped = step.accesses || overrunTime == Long.MAX_VALUE;
      overrunTime = stopped ? Long.MAX_VALUE : overrunTime + step.cost();
    }
    passed++;
  }

  /** So many entries have been verified after the overrun. */
  void pass(int entries) {
    passed += entries;
  }

  /** When it could begin the next entry's instruction, if it is overrunning. */
  long overrunTime() {
    return overrunTime;
  }

  /**
   * The next entry has failed. The count saturates, or one late failure would stop all launches.
   */
  void fail() {
    if (launched) {
      failures++;
      passedBeforeFailures += Math.min(passed, largestSample);
    }
    stop();
  }

  void stop() {
    launched = false;
    idleAt = 0;
    issues.elementsCount = 0;
    misses.elementsCount = 0;
  }
}
