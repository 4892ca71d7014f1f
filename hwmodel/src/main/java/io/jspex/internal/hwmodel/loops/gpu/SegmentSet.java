package io.jspex.internal.hwmodel.loops.gpu;

/** Counts the distinct segments that one instruction of a warp touches. */
final class SegmentSet {
  private final long[] segments;
  private final int segmentBytes;
  private int count;

  SegmentSet(Device device) {
    segments = new long[device.warpSize];
    segmentBytes = device.segmentBytes;
  }

  /** At most once for each lane. */
  void add(long address) {
    long segment = address / segmentBytes;
    for (int i = count - 1; i >= 0; i--) {
      if (segments[i] == segment) {
        return;
      }
    }
    segments[count++] = segment;
  }

  /** Returns the count, and empties the set. */
  int take() {
    int taken = count;
    count = 0;
    return taken;
  }
}
