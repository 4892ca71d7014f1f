package io.jspex.examples.rescan;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The kernel {@code rescan}: steps a random generator for a while, which touches no memory, and
 * then counts the values of a small array that are below the generator's state. The array is only
 * read, so its lines grow old in a cache.
 */
public final class Rescan implements Kernel {
  private static final long MULTIPLIER = 6364136223846793005L;
  private static final long INCREMENT = 1442695040888963407L;
  private static final int DEFAULT_PAUSE = 10_000;
  private static final int DEFAULT_SCANS = 80;
  private static final int DEFAULT_SIZE = 2048;

  private final long[] values;
  private final long start;
  private final int pause;
  private final int scans;
  private long state;
  private long below;

  Rescan(long[] values, long start, int pause, int scans) {
    this.values = values;
    this.start = start;
    this.pause = pause;
    this.scans = scans;
    state = start;
  }

  private static final class Command implements Example {
    private final Option size = Option.size("values of 8 bytes", DEFAULT_SIZE);
    private final Option pause =
        new Option(
            "--pause",
            "N",
            "steps of computation before each scan (default " + DEFAULT_PAUSE + ")");
    private final Option scans =
        new Option("--scans", "N", "scans of the array (default " + DEFAULT_SCANS + ")");

    private final Option zeros =
        new Option("--zeros", "N", "of each hundred values, about so many are zero (default 0)");

    @Override
    public String name() {
      return "rescan";
    }

    @Override
    public String summary() {
      return "Rescans a small array after pauses of computation";
    }

    @Override
    public List<Option> options() {
      return List.of(size, pause, scans, zeros, Option.SEED, Option.SERIAL);
    }

    @Override
    public void run(Options options, Report report) {
      Random random = new Random(options.seed());
      long[] values = random.longs(options.count(size, 50_000_000, DEFAULT_SIZE)).toArray();
      long percent = options.number(zeros, 0, 100, 0);
      for (int i = 0; percent > 0 && i < values.length; i++) {
        values[i] = random.nextInt(100) < percent ? 0 : values[i];
      }
      Rescan kernel =
          new Rescan(
              values,
              random.nextLong(),
              (int) options.number(pause, 0, 1_000_000_000, DEFAULT_PAUSE),
              options.count(scans, 1_000_000, DEFAULT_SCANS));
      report.time(() -> Regions.measure(name(), kernel::run));
      kernel.check();
      kernel.summarise(report);
    }
  }

  public static Example example() {
    return new Command();
  }

  @Override
  public void run() {
    for (int scan = 0; scan < scans; scan++) {
      state = step(state, pause);
      below += countBelow(values, state);
    }
  }

  static long step(long from, int steps) {
    long state = from;
    for (int i = 0; i < steps; i++) {
      state = state * MULTIPLIER + INCREMENT;
    }
    return state;
  }

  private static int countBelow(long[] values, long limit) {
    int count = 0;
    for (long value : values) {
      if (value < limit) {
        count++;
      }
    }
    return count;
  }

  /** The same as {@link #step}, by squaring the generator's map. */
  static long jump(long from, int steps) {
    long state = from;
    long multiplier = MULTIPLIER;
    long increment = INCREMENT;
    for (int left = steps; left > 0; left >>= 1) {
      if ((left & 1) != 0) {
        state = state * multiplier + increment;
      }
      increment *= multiplier + 1;
      multiplier *= multiplier;
    }
    return state;
  }

  @Override
  public void check() {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    long limit = start;
    long expected = 0;
    for (int scan = 0; scan < scans; scan++) {
      limit = jump(limit, pause);
      int found = Arrays.binarySearch(sorted, limit);
      int rank = found < 0 ? -found - 1 : found;
      while (rank > 0 && sorted[rank - 1] == limit) {
        rank--;
      }
      expected += rank;
    }
    WrongAnswerException.requireEqual(state, limit, "the generator's state");
    WrongAnswerException.requireEqual(below, expected, "the count");
  }

  @Override
  public void summarise(Report report) {
    report.put("below", below);
    report.put("state", state);
  }
}
