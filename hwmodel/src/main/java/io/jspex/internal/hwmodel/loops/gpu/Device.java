package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.settings.Settings;

/** The GPU's figures. Times are in its own cycles. */
final class Device {
  final int multiprocessors;
  final int lanes;
  final int warpSize;
  final int residentWarps;
  final int issueCycles;
  final int latency;
  final int segmentBytes;
  final long mhz;
  final long hostMhz;

  private final long megabytesPerSecond;
  private final boolean ideal;

  Device(Settings settings) {
    multiprocessors = settings.integer("gpu.multiprocessors");
    lanes = settings.integer("gpu.lanes");
    warpSize = settings.integer("gpu.warp_size");
    residentWarps = settings.integer("gpu.resident_warps");
    issueCycles = (int) Longs.divideUp(warpSize, lanes);
    ideal = settings.flag("zero_latency");
    latency = ideal ? 0 : settings.integer("gpu.latency");
    segmentBytes = settings.integer("gpu.segment_bytes");
    mhz = settings.integer("gpu.clock_mhz");
    hostMhz = settings.integer("gpu.host_mhz");
    megabytesPerSecond = settings.integer("gpu.memory_mb_per_s");
  }

  /** The time for which these occupy the memory's bus. */
  long busCycles(long segments) {
    return ideal ? 0 : scaleUp(segments * segmentBytes, mhz, megabytesPerSecond);
  }

  /** The segments that so many adjacent bytes fill. */
  long segmentsOf(long bytes) {
    return Longs.divideUp(bytes, segmentBytes);
  }

  long toHost(long cycles) {
    return scaleUp(cycles, hostMhz, mhz);
  }

  /** In two parts, so that the product cannot overflow. */
  static long scaleUp(long value, long times, long over) {
    return value / over * times + Longs.divideUp(value % over * times, over);
  }
}
