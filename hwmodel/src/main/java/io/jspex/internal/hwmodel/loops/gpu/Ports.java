package io.jspex.internal.hwmodel.loops.gpu;

/**
 * The limits of a {@link Phase} as queues, for warps that are all resident and whose work depends
 * on when it is done, as polling does.
 */
final class Ports {
  private final Device device;
  private final long[] coresFreeAt;

  /** The bus has carried so many segments without a pause since that cycle. */
  private long busSince;

  private long segments;

  Ports(Device device) {
    this.device = device;
    coresFreeAt = new long[device.multiprocessors];
  }

  /** Returns when the work ends. Calls come in the order of {@code now}. */
  long serve(int warp, long now, WarpCost cost) {
    int multiprocessor = warp % coresFreeAt.length;
    long end = now + cost.cycles();
    if (cost.issue > 0) {
      coresFreeAt[multiprocessor] = Longs.max(now, coresFreeAt[multiprocessor]) + cost.issue;
      end = Longs.max(end, coresFreeAt[multiprocessor]);
    }
    if (cost.segments > 0) {
      if (busSince + device.busCycles(segments) < now) {
        busSince = now;
        segments = 0;
      }
      segments += cost.segments;
      end = Longs.max(end, busSince + device.busCycles(segments));
    }
    return end;
  }
}
