package io.jspex.internal.hwmodel.loops.gpu;

/**
 * The time of warps that run between two barriers. They are dealt to the multiprocessors in turn,
 * and take as long as the tightest limit asks: the slowest warp, a multiprocessor's cores, its room
 * for resident warps, or the memory's bandwidth.
 */
final class Phase {
  private final Device device;
  private final int resident;
  private final long[] issue;
  private final long[] busy;
  private int next;
  private long slowest;
  private long segments;

  Phase(Device device, int resident) {
    this.device = device;
    this.resident = resident;
    issue = new long[device.multiprocessors];
    busy = new long[device.multiprocessors];
  }

  void add(WarpCost warp) {
    add(warp, 0);
  }

  /** For a warp that waits for others too, and so ends no sooner than {@code finish}. */
  void add(WarpCost warp, long finish) {
    issue[next] += warp.issue;
    busy[next] += warp.cycles();
    next = (next + 1) % issue.length;
    slowest = Longs.max(slowest, Longs.max(finish, warp.cycles()));
    segments += warp.segments;
  }

  /** Returns its cycles, and begins another. */
  long end() {
    long cycles = Longs.max(slowest, device.busCycles(segments));
    for (int i = 0; i < issue.length; i++) {
      cycles = Longs.max(cycles, Longs.max(issue[i], Longs.divideUp(busy[i], resident)));
      issue[i] = 0;
      busy[i] = 0;
    }
    next = 0;
    slowest = 0;
    segments = 0;
    return cycles;
  }
}
