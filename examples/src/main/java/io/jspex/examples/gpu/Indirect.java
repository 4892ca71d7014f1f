package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/** The synthetic loop of GPU-TLS, Figure 4: reads and writes of one array, through index arrays. */
public final class Indirect extends CountedLoop {
  /** What one iteration in a hundred shares with one of the 99 before it. */
  enum Dependence {
    NONE,
    RAW,
    WAR,
    WAW
  }

  private static final int PERIOD = 100;
  private static final int MOST_ACCESSES = 256;
  private static final Option DEPENDENCE =
      Option.choice("--dependence", "what 1% of the iterations have", Dependence.values());
  private static final Option READS = new Option("--reads", "N", "reads an iteration (default 5)");
  private static final Option WRITES =
      new Option("--writes", "N", "writes an iteration (default: as many as reads)");
  private static final Option WORK =
      new Option("--work", "N", "rounds of arithmetic for each write (default 10)");

  final double[] data;
  final int[] sources;
  final int[] targets;

  private final double[] initial;
  private final int reads;
  private final int writes;
  private final int work;

  Indirect(int count, int reads, int writes, int work, Dependence dependence, Random random) {
    super(count);
    this.reads = reads;
    this.writes = writes;
    this.work = work;
    int slots = Math.max(reads, writes);
    initial = Reals.random(2 * count * slots, random);
    data = initial.clone();
    sources = new int[count * reads];
    targets = new int[count * writes];
    Arrays.setAll(sources, at -> 2 * (at / reads * slots + at % reads));
    Arrays.setAll(targets, at -> 2 * (at / writes * slots + at % writes) + 1);
    for (int later = PERIOD - 1; later < count; later += PERIOD) {
      int earlier = later - 1 - random.nextInt(PERIOD - 1);
      int read = random.nextInt(reads);
      int write = random.nextInt(writes);
      switch (dependence) {
        case RAW -> sources[later * reads + read] = targets[earlier * writes + write];
        case WAR -> targets[later * writes + write] = sources[earlier * reads + read];
        case WAW -> targets[later * writes + write] = targets[earlier * writes + write];
        case NONE -> {}
      }
    }
  }

  public static Example example() {
    return new LoopExample(
        "indirect",
        "a synthetic loop of indirect reads and writes, with a chosen kind of dependence",
        new Size("iterations", 7168, 1_000_000),
        List.of(DEPENDENCE, READS, WRITES, WORK),
        (size, random, options) -> {
          int reads = options.count(READS, MOST_ACCESSES, 5);
          return new Indirect(
              size,
              reads,
              options.count(WRITES, MOST_ACCESSES, reads),
              (int) options.number(WORK, 0, 100_000, 10),
              options.choice(DEPENDENCE, Dependence.values()).orElse(Dependence.NONE),
              random);
        });
  }

  private static double compute(double value, int rounds) {
    for (int round = 0; round < rounds; round++) {
      value = 0.25 - 0.999 * value;
    }
    return value;
  }

  @Override
  protected IntConsumer body() {
    return bodyOf(data, sources, targets, reads, writes, work);
  }

  private static IntConsumer bodyOf(
      double[] data, int[] sources, int[] targets, int reads, int writes, int work) {
    return i -> {
      double value = 0;
      for (int j = 0; j < reads || j < writes; j++) {
        if (j < reads) {
          value = data[sources[i * reads + j]];
        }
        if (j < writes) {
          data[targets[i * writes + j]] = compute(value, work);
        }
      }
    };
  }

  /** By the arithmetic's closed form. */
  @Override
  public void check() {
    double fixedPoint = 0.25 / 1.999;
    double factor = StrictMath.pow(-0.999, work);
    double[] expected = initial.clone();
    double value = 0;
    for (int at = 0; at < targets.length; at++) {
      int j = at % writes;
      value = j < reads ? expected[sources[at / writes * reads + j]] : value;
      expected[targets[at]] = fixedPoint + factor * (value - fixedPoint);
    }
    Reals.requireClose(data, expected, "element %d");
  }

  @Override
  public long checksum() {
    return Reals.checksum(data);
  }
}
