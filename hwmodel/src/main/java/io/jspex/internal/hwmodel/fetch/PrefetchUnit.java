package io.jspex.internal.hwmodel.fetch;

/**
 * Holds suggested lines until the prefetch tag port looks them up, one a cycle. Targets go first,
 * in order; a next line waits for as long as fetch stays in the line before it.
 */
final class PrefetchUnit {
  private static final int MOST_TARGETS = 8;

  private final RequestBuffer buffer;
  private final FetchCounters counters;
  private final int lineShift;
  private final long[] targets = new long[MOST_TARGETS];
  private final long[] dueCycles = new long[MOST_TARGETS];
  private int head;
  private int waiting;
  private long nextLine = Tags.NO_LINE;
  private long nextLineCycle;

  PrefetchUnit(FetchSettings settings, RequestBuffer buffer, FetchCounters counters) {
    this.buffer = buffer;
    this.counters = counters;
    lineShift = settings.lineShift();
  }

  boolean isIdle() {
    return waiting == 0 && nextLine == Tags.NO_LINE;
  }

  void suggestNextLine(long line, long cycle) {
    nextLine = line;
    nextLineCycle = cycle;
  }

  void suggestTarget(long address, long dueCycle) {
    if (waiting == MOST_TARGETS) {
      counters.prefetches[Request.TARGET].dropped.increment();
      return;
    }
    int tail = (head + waiting++) % MOST_TARGETS;
    targets[tail] = address;
    dueCycles[tail] = dueCycle;
  }

  /** Takes this cycle's look-up; {@code fetchLine} is the line that fetch asked for last. */
  void lookUp(long cycle, long fetchLine) {
    if (nextLineCycle != cycle && nextLine != fetchLine + 1) {
      nextLine = Tags.NO_LINE;
    }
    if (waiting > 0 && dueCycles[head] <= cycle) {
      initiate(targets[head], Request.TARGET, cycle);
      head = (head + 1) % MOST_TARGETS;
      waiting--;
    } else if (nextLine != Tags.NO_LINE) {
      initiate(nextLine << lineShift, Request.NEXT_LINE, cycle);
      nextLine = Tags.NO_LINE;
    }
  }

  private void initiate(long address, int kind, long cycle) {
    if (buffer.isCovered(address >>> lineShift)) {
      return;
    }
    if (buffer.isFull()) {
      counters.prefetches[kind].dropped.increment();
    } else {
      buffer.add(address, kind, cycle);
    }
  }
}
