package io.jspex.e2e.observed;

import io.jspex.Regions;

/**
 * Regions that each have one branch, which is not taken. A predictor that says "taken" sends the
 * wrong path into the {@code else}, where something would go wrong or leave a mark.
 */
public final class Hazardous {
  private static final int[] TABLE = new int[4096];
  private static final Object LOCK = new Object();
  private static boolean really;
  private static int zero;
  private static int first;
  private static int second;
  private static int[] absent;

  private static final class Loud {
    static int value;

    static {
      System.out.println("initialised");
    }
  }

  private Hazardous() {}

  public static void main(String[] arguments) throws ClassNotFoundException {
    Class.forName(Loud.class.getName(), false, Hazardous.class.getClassLoader());
    // So that all of these have addresses, and have run.
    TABLE[0] = zero * (int) System.nanoTime();
    callee(0);
    locked();
    Regions.measure("null", () -> first += !really ? 0 : absent[0]);
    Regions.measure("bounds", () -> first += !really ? 0 : TABLE[TABLE[zero - 1]]);
    Regions.measure("division", () -> first += !really ? 0 : 1 / zero);
    Regions.measure("cast", () -> first += !really ? 0 : ((int[]) LOCK).length);
    Regions.measure("initialiser", () -> first += !really ? 0 : Loud.value);
    Regions.measure("cold", () -> first += !really ? 0 : neverCalled());
    Regions.measure("lock", () -> first += !really ? 0 : locked());
    Regions.measure("native", () -> first += !really ? 0 : (int) System.nanoTime());
    Regions.measure("switch", Hazardous::switches);
    Regions.measure("stores", Hazardous::stores);
    Regions.measure("call", () -> first += !really ? 0 : callee(2048)); // calls
    Regions.measure("prefetched", () -> first += TABLE[2048]);
    Regions.measure("return", () -> first += TABLE[chosen() + 1024]);
    System.out.println(first + " " + second + " " + TABLE[2048]);
  }

  private static void stores() {
    if (!really) {
      return;
    }
    first = 1;
    second = first;
  }

  private static void switches() {
    if (!really) {
      return;
    }
    switch (zero) {
      case 0 -> first = 1;
      default -> second = 1;
    }
  }

  private static int callee(int index) {
    return TABLE[index]++;
  }

  private static int chosen() {
    return !really ? 0 : 2048;
  }

  private static int neverCalled() {
    return 1;
  }

  private static synchronized int locked() {
    return 0;
  }
}
