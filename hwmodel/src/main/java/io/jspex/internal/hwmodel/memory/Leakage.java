package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.retention.CellUnit;

/**
 * Divides a run's counted cycles among the units that one cache has used. The cache sees the clock
 * only at its accesses, so the unit that is in use at the end takes all that the others did not.
 */
final class Leakage {
  private static final long NEVER = -1;

  /** The time of the last access, if that was counted. */
  private long last = NEVER;

  private long cyclesInUse;
  private long cyclesBefore;
  private double microwattCyclesBefore;

  void access(long now, boolean counted) {
    cyclesInUse += counted && last != NEVER ? now - last : 0;
    last = counted ? now : NEVER;
  }

  void leave(CellUnit unit) {
    cyclesBefore += cyclesInUse;
    microwattCyclesBefore += (double) cyclesInUse * unit.leakageMicrowatts;
    cyclesInUse = 0;
  }

  double microwattCycles(long cycles, CellUnit inUse) {
    // A core may have slept through cycles that were not counted.
    return cyclesBefore > cycles
        ? microwattCyclesBefore * cycles / cyclesBefore
        : microwattCyclesBefore + (double) (cycles - cyclesBefore) * inUse.leakageMicrowatts;
  }
}
