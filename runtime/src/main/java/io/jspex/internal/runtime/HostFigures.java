package io.jspex.internal.runtime;

import java.util.LinkedHashMap;
import java.util.Map;

/** What the run cost the host. None of this belongs in {@code stats}. */
public final class HostFigures {
  private final long started = System.nanoTime();
  private long regionNanos;
  private long regionStarted;
  private int regionDepth;
  private long peakHeapBytes;

  public void enterRegion() {
    if (regionDepth++ == 0) {
      regionStarted = System.nanoTime();
    }
  }

  public void leaveRegion() {
    if (regionDepth > 0 && --regionDepth == 0) {
      regionNanos += System.nanoTime() - regionStarted;
    }
    // The heap that the JVM has claimed rarely shrinks, so this is close to its peak.
    peakHeapBytes = Math.max(peakHeapBytes, Runtime.getRuntime().totalMemory());
  }

  public Map<String, Object> snapshot() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("seconds", (System.nanoTime() - started) / 1e9);
    figures.put("region_seconds", regionNanos / 1e9);
    figures.put("peak_heap_bytes", Math.max(peakHeapBytes, Runtime.getRuntime().totalMemory()));

    figures.put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version());
    return figures;
  }
}
