package io.jspex.internal.runtime.engine;

/**
 * Makes a guest that is about to overflow its stack do so now. The machine runs on the guest's
 * stack, and an overflow halfway through a change of turn would lose a thread or a lock.
 */
public final class Headroom {
  /** About 5 KB once compiled. */
  private static final int FRAMES = 64;

  private static final long[] BALLAST = new long[8];

  private Headroom() {}

  /** Before the machine runs. */
  public static void forTurn() {
    descend(FRAMES, BALLAST);
  }

  /** Enough that no {@link #forTurn} fails in this hook, or in the one that releases its lock. */
  public static void forHook() {
    descend(2 * FRAMES, BALLAST);
  }

  /** Before a region of tasks or a loop, whose whole machine runs beneath the caller. */
  public static void forRegion() {
    descend(4 * FRAMES, BALLAST);
  }

  /** Values that outlive the call make each frame larger, so that fewer are needed. */
  private static void descend(int frames, long[] ballast) {
    if (frames == 0) {
      return;
    }
    long a = ballast[0];
    long b = ballast[1];
    long c = ballast[2];
    long d = ballast[3];
    long e = ballast[4];
    long f = ballast[5];
    long g = ballast[6];
    long h = ballast[7];
    descend(frames - 1, ballast);
    ballast[1] = a;
    ballast[2] = b;
    ballast[3] = c;
    ballast[4] = d;
    ballast[5] = e;
    ballast[6] = f;
    ballast[7] = g;
    ballast[0] = h;
  }
}
