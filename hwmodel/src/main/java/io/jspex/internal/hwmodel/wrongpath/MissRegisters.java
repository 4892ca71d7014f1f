package io.jspex.internal.hwmodel.wrongpath;

/** One core's MSHRs. Only wrong misses hold them for long, since the core waits out its own. */
final class MissRegisters {
  private final long[] busyUntil;

  MissRegisters(int registers) {
    busyUntil = new long[registers];
    for (int i = 0; i < registers; i++) {
      busyUntil[i] = Long.MIN_VALUE;
    }
  }

  /** A register that is free in this cycle, or a negative number. */
  int freeAt(long cycle) {
    for (int i = 0; i < busyUntil.length; i++) {
      if (busyUntil[i] <= cycle) {
        return i;
      }
    }
    return -1;
  }

  void hold(int register, long until) {
    busyUntil[register] = until;
  }
}
