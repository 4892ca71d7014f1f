package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.LongLongHashMap;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/** The least that a loop must move between host and GPU: each segment it reads, each it writes. */
final class Transfers {
  private final int segmentBytes;
  private final Counter bytesIn;
  private final Counter bytesOut;

  /** One bit for each segment. */
  private final LongLongHashMap read = new LongLongHashMap();

  private final LongLongHashMap written = new LongLongHashMap();

  Transfers(Counters counters, Device device) {
    segmentBytes = device.segmentBytes;
    bytesIn = counters.counter("gpu.transfer.bytes_in");
    bytesOut = counters.counter("gpu.transfer.bytes_out");
  }

  void add(Trace trace) {
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step)) {
        long segment = trace.address(step) / segmentBytes;
        long bit = 1L << (segment % Long.SIZE);
        LongLongHashMap seen = trace.isStore(step) ? written : read;
        if ((seen.get(segment / Long.SIZE) & bit) == 0) {
          seen.addTo(segment / Long.SIZE, bit);
          (trace.isStore(step) ? bytesOut : bytesIn).add(segmentBytes);
        }
      }
    }
  }

  void endLoop() {
    read.release();
    written.release();
  }

  long bytes() {
    return bytesIn.value() + bytesOut.value();
  }
}
