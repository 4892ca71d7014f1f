package io.jspex.internal.hwmodel.loops.gpu;

/** What some work costs one warp, in the GPU's cycles. */
final class WarpCost {
  /** Cycles in which it has its multiprocessor's cores, and in which it waits for memory. */
  long issue;

  long stall;
  long segments;

  /** The program's own instructions, as the warp issues them and as its lanes run them. */
  long warpInstructions;

  long laneInstructions;

  private final Device device;

  WarpCost(Device device) {
    this.device = device;
  }

  WarpCost clear() {
    issue = 0;
    stall = 0;
    segments = 0;
    warpInstructions = 0;
    laneInstructions = 0;
    return this;
  }

  /** Instructions cost the same however few lanes run them. */
  void execute(long instructions) {
    issue += instructions * device.issueCycles;
  }

  /** A load, an atomic operation with a result, or a fence: the warp waits for it. */
  void fetch(long distinctSegments) {
    stall += device.latency;
    segments += distinctSegments;
  }

  /** A store, which takes only bandwidth. */
  void send(long distinctSegments) {
    segments += distinctSegments;
  }

  void add(WarpCost other) {
    issue += other.issue;
    stall += other.stall;
    segments += other.segments;
    warpInstructions += other.warpInstructions;
    laneInstructions += other.laneInstructions;
  }

  /** Its time on an otherwise idle GPU. */
  long cycles() {
    return issue + stall;
  }
}
