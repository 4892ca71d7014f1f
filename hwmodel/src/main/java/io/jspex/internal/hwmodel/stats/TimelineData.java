package io.jspex.internal.hwmodel.stats;

import java.util.List;
import java.util.Map;

/**
 * A finished {@link Timeline}. Each array has one number for each interval.
 *
 * @param interval the cycles in each interval; the last may be shorter
 * @param work for each kind of work and each lane of cores, the core cycles spent
 * @param events for each counter, how much it went up
 * @param queues for each queue and each tile, the slots held, summed over the interval's cycles
 */
public record TimelineData(
    long cycles,
    long interval,
    int cores,
    int coresPerLane,
    Map<String, List<long[]>> work,
    Map<String, long[]> events,
    Map<String, List<long[]>> queues,
    Spans spans) {

  /**
   * All spans that overlap the cycles {@code from} up to {@code until}. A row's kind and name are
   * indexes into the lists; a name is a source line, or empty.
   */
  public record Spans(
      long from, long until, List<String> kinds, List<String> names, List<long[]> rows) {
    public static final int CORE = 0;
    public static final int KIND = 1;
    public static final int START = 2;
    public static final int END = 3;
    public static final int NAME = 4;
    public static final int FIELDS = 5;
  }

  public int intervals() {
    return (int) ((cycles + interval - 1) / interval);
  }

  public long lengthOf(int index) {
    return Math.min(interval, cycles - index * interval);
  }

  public int lanes() {
    return (cores + coresPerLane - 1) / coresPerLane;
  }
}
