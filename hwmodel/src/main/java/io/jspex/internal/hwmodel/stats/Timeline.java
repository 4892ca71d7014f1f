package io.jspex.internal.hwmodel.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the cores did and when, in bounded memory: exact sums for each interval of the whole run,
 * and the single spans of one stretch of it. Recording allocates nothing.
 *
 * <p>Times are on the scale of the counter {@code cycles}. A span may be reported long after its
 * end, once its fate is known. Time in no span is a stall. Like a counter, the timeline ignores
 * what happens while counting is off, and asking twice for a name gives the same recorder.
 */
public final class Timeline {
  private static final int MAX_LANES = 64;

  private final Counters counters;
  private final int cores;
  private final int coresPerLane;
  private final boolean enabled;
  private final IntervalSums sums;
  private final SpanWindow window;
  private final Map<String, Work> work = new LinkedHashMap<>();
  private final Map<String, Events> events = new LinkedHashMap<>();
  private final Map<String, Queue> queues = new LinkedHashMap<>();

  /**
   * Makes an empty timeline.
   *
   * @param intervals the most that the run is divided into; 0 records nothing
   * @param spansFrom the cycle from which single spans are kept
   */
  public Timeline(Counters counters, int cores, int intervals, long spansFrom) {
    this.counters = counters;
    this.cores = cores;
    coresPerLane = (cores + MAX_LANES - 1) / MAX_LANES;
    enabled = intervals > 0;
    sums = new IntervalSums(intervals);
    window = new SpanWindow(spansFrom);
  }

  /** One use of a core's time. */
  public final class Work {
    private final int kind = work.size();
    private final long[][] lanes = sums.newRows((cores + coresPerLane - 1) / coresPerLane);

    private Work() {}

    /** The core spent the cycles from start up to end on the code that begins at the site. */
    public void span(int core, long start, long end, int site) {
      if (end > start && isRecording()) {
        sums.spread(lanes[core / coresPerLane], start, end, 1);
        window.add(core, kind, start, end, site);
      }
    }
  }

  /** Things that happen at an instant. */
  public final class Events {
    private final long[] counts = sums.newRows(1)[0];

    private Events() {}

    public void add(long time) {
      if (isRecording()) {
        sums.count(counts, time);
      }
    }
  }

  /** A queue that each tile has. */
  public final class Queue {
    private final long[][] slotCycles;
    private final long[] sizes;
    private final long[] since;

    private Queue(int tiles) {
      slotCycles = sums.newRows(tiles);
      sizes = new long[tiles];
      since = new long[tiles];
    }

    public void change(int tile, long now, int difference) {
      if (now > since[tile] && isRecording()) {
        sums.spread(slotCycles[tile], since[tile], now, sizes[tile]);
        since[tile] = now;
      }
      sizes[tile] += difference;
    }
  }

  /** The time that is counted as {@code core_cycles.NAME}. */
  public Work work(String name) {
    return work.computeIfAbsent(name, unused -> new Work());
  }

  /** The times at which a counter, such as {@code tasks.committed}, goes up by one. */
  public Events events(String counter) {
    return events.computeIfAbsent(counter, unused -> new Events());
  }

  public Queue queue(String name, int tiles) {
    return queues.computeIfAbsent(name, unused -> new Queue(tiles));
  }

  /** Drops the events so far from the result, for a machine on which they cannot happen. */
  public void dropEvents() {
    events.clear();
  }

  /** Starts again at cycle 0. Queues keep their sizes. */
  public void clear() {
    sums.clear();
    window.clear();
    queues.values().forEach(queue -> Arrays.fill(queue.since, 0));
  }

  private boolean isRecording() {
    return enabled && counters.counting;
  }

  /** The run up to its last cycle, or null if nothing feeds the timeline or no time has passed. */
  public @Nullable TimelineData snapshot(long cycles, IntFunction<String> nameOfSite) {
    if (!enabled || work.isEmpty() || cycles == 0) {
      return null;
    }
    sums.reach(cycles);
    Map<String, List<long[]>> workSums = new LinkedHashMap<>();
    work.forEach((name, kind) -> workSums.put(name, sums.upTo(cycles, kind.lanes)));
    Map<String, long[]> eventCounts = new LinkedHashMap<>();
    events.forEach((name, kind) -> eventCounts.put(name, sums.upTo(cycles, kind.counts)));
    Map<String, List<long[]>> queueSums = new LinkedHashMap<>();
    queues.forEach((name, queue) -> queueSums.put(name, slotCyclesUpTo(cycles, queue)));
    return new TimelineData(
        cycles,
        sums.width(),
        cores,
        coresPerLane,
        workSums,
        eventCounts,
        queueSums,
        window.snapshot(cycles, new ArrayList<>(work.keySet()), nameOfSite));
  }

  private List<long[]> slotCyclesUpTo(long cycles, Queue queue) {
    List<long[]> tiles = sums.upTo(cycles, queue.slotCycles);
    for (int tile = 0; tile < tiles.size(); tile++) {
      sums.spread(tiles.get(tile), queue.since[tile], cycles, queue.sizes[tile]);
    }
    return tiles;
  }
}
