package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.threads.Multiprocessor;

/**
 * Decides what is counted: the whole program, or if it enters a region, all threads while any
 * region is open. Counting ends for good when the JVM begins to exit.
 */
final class Measurement {
  private final Multiprocessor machine;
  private final Runnable resetCounts;
  private int openRegions;
  private boolean hadRegion;
  private boolean ended;

  Measurement(Multiprocessor machine, Runnable resetCounts) {
    this.machine = machine;
    this.resetCounts = resetCounts;
  }

  void enterRegion() {
    if (!ended && openRegions++ == 0) {
      if (!hadRegion) {
        hadRegion = true;
        resetCounts.run();
      }
      machine.setCounting(true);
    }
  }

  void leaveRegion() {
    if (!ended && openRegions > 0 && --openRegions == 0) {
      machine.setCounting(false);
    }
  }

  void end() {
    ended = true;
    machine.setCounting(false);
  }

  boolean hasEnded() {
    return ended;
  }

  boolean isRegionOpen() {
    return openRegions > 0;
  }
}
