package io.jspex.internal.hwmodel.stats;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;

/** Counts events by the instruction that caused them, to tell how few cause most. */
public final class Concentration {
  private final LongLongHashMap counts = new LongLongHashMap();
  private long total;

  public void add(long instruction) {
    counts.addTo(instruction, 1);
    total++;
  }

  public void clear() {
    counts.clear();
    total = 0;
  }

  public long total() {
    return total;
  }

  public long instructions() {
    return counts.size();
  }

  /** The events of the {@code most} busiest instructions. */
  public long ofTop(int most) {
    long[] rising = rising();
    return Arrays.stream(rising, Math.max(0, rising.length - most), rising.length).sum();
  }

  /** The fewest instructions that cause this share of the events. */
  public long neededFor(int percent) {
    long[] rising = rising();
    int taken = 0;
    for (long sum = 0; sum * 100 < total * percent; ) {
      sum += rising[rising.length - ++taken];
    }
    return taken;
  }

  private long[] rising() {
    long[] values = counts.values().toArray();
    Arrays.sort(values);
    return values;
  }
}
