package io.jspex.internal.hwmodel.loops;

import io.jspex.internal.hwmodel.ops.Mark;
import java.util.Random;
import java.util.SplittableRandom;

/** Loops with every kind of dependence, on overlapping data of every size, with exits and I/O. */
public final class RandomLoops {
  private static final long DATA = 0x1000;

  private RandomLoops() {}

  /** Its addresses and its path depend on what it has loaded. It has marks that mean nothing. */
  public static ScriptedLoop any(Random random) {
    return generate(random, false);
  }

  /** Its addresses are fixed, and it declares all that it reads and writes before it starts. */
  public static ScriptedLoop declaring(Random random) {
    return generate(random, true);
  }

  private static ScriptedLoop generate(Random random, boolean declares) {
    long seed = random.nextLong();
    int words = 1 + random.nextInt(random.nextBoolean() ? 6 : 200);
    boolean exits = random.nextInt(3) == 0;
    boolean prints = random.nextInt(4) == 0;
    ScriptedLoop loop =
        new ScriptedLoop(
            1 + random.nextInt(40),
            (iteration, heap) -> {
              SplittableRandom own = new SplittableRandom(seed + iteration);
              long[] plan = own.longs(own.nextInt(7), 0, Long.MAX_VALUE).toArray();
              if (declares) {
                declare(plan, words, heap);
              }
              long value = iteration;
              for (long step : plan) {
                long where = declares || step % 7 != 0 ? step : step + (value & 0xff00);
                value = perform(step, addressOf(where, words), value, heap, declares);
              }
              if (prints && Math.floorMod(value, 11) == 0) {
                heap.irrevocable();
                heap.store(DATA - 8, value);
              }
              if (exits && Math.floorMod(value, 23) == 5) {
                heap.exit();
              }
            });
    loop.mayExit = exits && random.nextBoolean();
    return loop;
  }

  private static int sizeOf(long step) {
    return 1 << (step >> 4 & 3);
  }

  private static long addressOf(long step, int words) {
    return DATA + ((step >> 8) % (8L * words) & -sizeOf(step));
  }

  private static boolean writes(long step) {
    return (step & 3) == 0;
  }

  private static void declare(long[] plan, int words, ScriptedLoop.Heap heap) {
    heap.mark(Mark.LAUNCH, 0, 0, 0);
    for (long step : plan) {
      heap.mark(
          writes(step) ? Mark.WILL_WRITE : Mark.WILL_READ, addressOf(step, words), sizeOf(step), 0);
    }
    heap.mark(Mark.DECLARED, 0, 0, 0);
  }

  private static long perform(
      long step, long address, long value, ScriptedLoop.Heap heap, boolean declares) {
    heap.compute((int) (step >> 40 & 31));
    if (!declares && step % 5 == 0) {
      heap.mark(Mark.GUESS, address, sizeOf(step), value & 1);
      heap.mark(Mark.LAUNCH, 0, 0, step >> 50 & 3);
    }
    if (!writes(step)) {
      return 31 * value + heap.load(address, sizeOf(step));
    }
    // Some stores depend on a loaded value for whether they happen at all.
    if ((step & 4) == 0 || (value & 1) == 0) {
      heap.store(address, sizeOf(step), value * 0x0101_0101_0101_0107L + 1);
    }
    return value;
  }
}
