package io.jspex.internal.hwmodel.loops.gpu;

/** In place of {@link Math}, which has hooks under the agent. */
final class Longs {
  private Longs() {}

  static long max(long a, long b) {
    return a > b ? a : b;
  }

  static long divideUp(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
