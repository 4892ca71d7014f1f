package io.jspex.internal.hwmodel.stats;

import java.util.Map;

/** Figures that are quotients. One whose divisor is zero is undefined, and is left out. */
public final class Ratios {
  private Ratios() {}

  public static void put(Map<String, Number> figures, String name, double part, double whole) {
    if (whole != 0) {
      figures.put(name, part / whole);
    }
  }

  public static void put(Map<String, Number> figures, String name, long part, long whole) {
    put(figures, name, (double) part, (double) whole);
  }
}
