package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntObjectHashMap;

/** The thread block of one stream. Times are the GPU's cycles since the launch. */
final class Block {
  final int stream;
  final IntObjectHashMap<LiveIn> liveIns = new IntObjectHashMap<>();

  /** All its work in this launch. */
  final WarpCost cost;

  /** The threads of the open round that have run; none if no round is open. */
  final Trace[] traces;

  int threads;
  boolean launched;
  long now;
  long round;
  long roundStart;
  long lastStep;

  /** What {@link #now} holds so far of the round's stage 2. */
  long masterCycles;

  Block(int stream, Device device, int mostThreads) {
    this.stream = stream;
    cost = new WarpCost(device);
    traces = new Trace[mostThreads];
    for (int i = 0; i < mostThreads; i++) {
      traces[i] = new Trace();
    }
  }
}
