package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntIntHashMap;

/**
 * Decides which lanes of a warp step together: all at the earliest site. A step costs its longest
 * lane, so paths that diverge add up. Sites are numbered in program order within a method. A lane
 * that has jumped back, to repeat a loop or into a call, counts as being just after the furthest
 * site from which any lane has made that jump, so that the others can catch up.
 */
final class Lockstep {
  /** The lanes of the present step, in ascending order. */
  final int[] group;

  int size;

  private final IntIntHashMap furthestJump = new IntIntHashMap();
  private final SegmentSet segments;
  private final Trace[] single = new Trace[1];

  Lockstep(Device device) {
    group = new int[device.warpSize];
    segments = new SegmentSet(device);
  }

  /** Chooses among the traces from {@code first} up to {@code end}; false if all are done. */
  boolean select(Trace[] traces, int first, int end) {
    long earliest = Long.MAX_VALUE;
    int site = 0;
    for (int lane = first; lane < end; lane++) {
      Trace trace = traces[lane];
      long place = trace.cursor < trace.steps() ? placeOf(trace) : Long.MAX_VALUE;
      if (place < earliest) {
        earliest = place;
        site = trace.site(trace.cursor);
      }
    }
    size = 0;
    for (int lane = first; lane < end; lane++) {
      Trace trace = traces[lane];
      if (trace.cursor < trace.steps() && trace.site(trace.cursor) == site) {
        group[size++] = lane;
      }
    }
    return size > 0;
  }

  private long placeOf(Trace trace) {
    int site = trace.site(trace.cursor);
    int from = trace.cursor == 0 ? -1 : trace.site(trace.cursor - 1);
    if (site > from) {
      return 2L * site;
    }
    int furthest = furthestJump.get(site);
    if (from > furthest) {
      furthestJump.put(site, from);
      furthest = from;
    }
    return 2L * furthest + 1;
  }

  /** Charges the step's instructions, and returns the segments of memory that it touches. */
  int issue(Trace[] traces, WarpCost cost) {
    long longest = 0;
    for (int i = 0; i < size; i++) {
      Trace trace = traces[group[i]];
      longest = Longs.max(longest, trace.work(trace.cursor));
      cost.laneInstructions += trace.work(trace.cursor);
      if (trace.isGlobal(trace.cursor)) {
        segments.add(trace.address(trace.cursor));
      }
    }
    cost.warpInstructions += longest;
    cost.execute(longest);
    return segments.take();
  }

  /** Charges whole traces that run side by side, with plain loads and stores. */
  void replay(Trace[] traces, int count, WarpCost cost) {
    for (int lane = 0; lane < count; lane++) {
      traces[lane].cursor = 0;
    }
    while (select(traces, 0, count)) {
      int touched = issue(traces, cost);
      boolean loads = false;
      for (int i = 0; i < size; i++) {
        Trace trace = traces[group[i]];
        loads |= trace.isGlobal(trace.cursor) && !trace.isStore(trace.cursor);
        trace.cursor++;
      }
      if (loads) {
        cost.fetch(touched);
      } else {
        cost.send(touched);
      }
    }
  }

  /** The cycles of a trace that has the GPU to itself. */
  long alone(Trace trace, WarpCost scratch) {
    single[0] = trace;
    replay(single, 1, scratch.clear());
    return scratch.cycles();
  }
}
