package io.jspex.internal.hwmodel.retention;

import java.util.List;

/**
 * The circuits of Table II in "A Study of Runtime Adaptive Prefetching for STTRAM L1 Caches", Kuan
 * and Adegbija: 32 KB in four ways of 64-byte lines, at 22 nm. Every STTRAM unit reads in one
 * cycle, which is what the paper's cost of a migration implies.
 */
public enum CellUnit {
  SRAM("sram", 0, 2, 2, 8000, 2000, 75_968),
  US_25("25us", 25, 1, 2, 5000, 6000, 11_778),
  US_50("50us", 50, 1, 3, 5000, 7000, 11_778),
  US_75("75us", 75, 1, 3, 5000, 7000, 11_778),
  US_100("100us", 100, 1, 3, 5000, 8000, 11_778),
  MS_1("1ms", 1000, 1, 4, 5000, 11_000, 11_365);

  /** The STTRAM units, in the order in which they are sampled. */
  public static final List<CellUnit> LONGEST_FIRST = List.of(MS_1, US_100, US_75, US_50, US_25);

  public final String label;

  /** How long a line lasts; 0 for ever. */
  public final int microseconds;

  public final int readCycles;
  public final int writeCycles;
  public final int readFemtojoules;
  public final int writeFemtojoules;
  public final int leakageMicrowatts;

  CellUnit(
      String label,
      int microseconds,
      int readCycles,
      int writeCycles,
      int readFemtojoules,
      int writeFemtojoules,
      int leakageMicrowatts) {
    this.label = label;
    this.microseconds = microseconds;
    this.readCycles = readCycles;
    this.writeCycles = writeCycles;
    this.readFemtojoules = readFemtojoules;
    this.writeFemtojoules = writeFemtojoules;
    this.leakageMicrowatts = leakageMicrowatts;
  }

  static CellUnit labelled(String label) {
    for (CellUnit unit : values()) {
      if (unit.label.equals(label)) {
        return unit;
      }
    }
    throw new IllegalArgumentException(label);
  }
}
