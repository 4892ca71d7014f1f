package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;

/** The baseline without prediction: one thread for each stream, packed into warps. */
final class PackedStreams {
  private final Gpu gpu;
  private final Carried carried;
  private final AccessTimes times;
  private final Phase phase;
  private final WarpCost scratch;
  private final WarpCost[] warps;
  private final long[] warpEnds;
  private final long[] streamEnds;
  private final IntArrayList usedWarps = new IntArrayList();
  private final Trace[] gathered;
  private int count;
  private int warp;
  private boolean coupled;

  PackedStreams(Gpu gpu, Carried carried) {
    this.gpu = gpu;
    this.carried = carried;
    Device device = gpu.device;
    times = new AccessTimes(carried);
    phase = new Phase(device, device.residentWarps);
    scratch = new WarpCost(device);
    warps = new WarpCost[(int) Longs.divideUp(carried.streams, device.warpSize)];
    for (int i = 0; i < warps.length; i++) {
      warps[i] = new WarpCost(device);
    }
    warpEnds = new long[warps.length];
    streamEnds = new long[carried.streams];
    gathered = new Trace[device.warpSize];
    for (int i = 0; i < gathered.length; i++) {
      gathered[i] = new Trace();
    }
  }

  /** Takes the committed iterations in order. */
  void add(int stream, Trace trace) {
    warp = stream / gathered.length;
    if (warpEnds[warp] == 0) {
      usedWarps.add(warp);
    }
    boolean couples = carried.couples(trace);
    coupled |= couples;
    long start = Longs.max(Longs.max(streamEnds[stream], times.floor), times.inputsAt(trace));
    long end = start + gpu.lockstep.alone(trace, scratch) + (couples ? gpu.device.latency : 0);
    streamEnds[stream] = Longs.max(end, times.outputsAt(trace));
    times.record(trace, streamEnds[stream]);
    warpEnds[warp] = Longs.max(Longs.max(1, warpEnds[warp]), streamEnds[stream]);
    gathered[count++].copy(trace);
    if ((stream + 1) % gathered.length == 0 || stream + 1 == carried.streams) {
      replay();
    }
  }

  private void replay() {
    gpu.lockstep.replay(gathered, count, warps[warp]);
    if (coupled) {
      warps[warp].fetch(1); // The neighbours' tags.
    }
    count = 0;
    coupled = false;
  }

  void nextEpoch() {
    times.nextEpoch();
  }

  /** Returns the launch's cycles. */
  long endLaunch() {
    replay();
    while (!usedWarps.isEmpty()) {
      int used = usedWarps.removeLast();
      phase.add(warps[used], warpEnds[used]);
      warps[used].clear();
      warpEnds[used] = 0;
      for (int i = used * gathered.length;
          i < streamEnds.length && i / gathered.length == used;
          i++) {
        streamEnds[i] = 0;
      }
    }
    times.clear();
    return gpu.cyclesToLaunch + phase.end();
  }
}
