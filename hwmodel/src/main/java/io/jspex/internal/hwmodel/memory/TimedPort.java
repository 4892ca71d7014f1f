package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.stats.Counter;

/**
 * A way to memory that carries one transfer at a time. The first word is there after a fixed
 * latency, and one more in each later cycle. Whoever owns the port decides what goes next.
 */
public final class TimedPort {
  private final int firstWord;
  private final int wordBytes;
  private final Counter busyCycles;
  private long start;
  private long end;

  /**
   * Makes an idle port.
   *
   * @param firstWord the cycles from a transfer's start until it has moved one word
   * @param busyCycles takes the length of each transfer, or of its part before an abort
   */
  public TimedPort(int firstWord, int wordBytes, Counter busyCycles) {
    this.firstWord = firstWord;
    this.wordBytes = wordBytes;
    this.busyCycles = busyCycles;
  }

  /** Starts a transfer at {@code now} or, if that is later, when the last one ends. */
  public long start(long now, int bytes) {
    start = now > end ? now : end;
    end = start + firstWord + (bytes + wordBytes - 1) / wordBytes - 1;
    busyCycles.add(end - start);
    return end;
  }

  /** When the latest transfer ends, or ended. */
  public long end() {
    return end;
  }

  /** What the transfer in progress has moved by {@code now}. */
  public long bytesMoved(long now) {
    long words = now - start - firstWord + 1;
    return words > 0 ? words * wordBytes : 0;
  }

  /** Ends the transfer in progress, which delivers nothing. */
  public void abort(long now) {
    long stop = now > start ? now : start;
    if (stop < end) {
      // Never below zero, though the transfer began before the counting did.
      long unused = end - stop;
      busyCycles.add(unused < busyCycles.value() ? -unused : -busyCycles.value());
      end = stop;
    }
  }
}
