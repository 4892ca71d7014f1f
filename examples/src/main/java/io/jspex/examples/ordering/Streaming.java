package io.jspex.examples.ordering;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.input.BadInputException;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.SyncMode;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The command {@code scan}: each thread updates one word in every line of its own part of a fresh
 * array, so that every load misses. Now and then it may also add to a counter that all share.
 */
public final class Streaming extends ThreadedExample {
  /** The longs in a 64-byte line. */
  private static final int LINE = 8;

  private static final int MAX_LINES = 4_000_000;
  private static final Option PERIOD =
      new Option(
          "--count-every", "N", "add to the shared counter after every N lines (default: never)");

  public Streaming() {
    super("scan", "Streams through private data, and may share a counter", "lines", 40_000, PERIOD);
  }

  @Override
  protected SyncMode[] syncModes() {
    return SyncMode.values();
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    if (setup.size() > MAX_LINES) {
      throw new BadInputException("--size must be at most " + MAX_LINES + ", not " + setup.size());
    }
    return new Lines(setup, options.count(PERIOD, MAX_COUNT, Integer.MAX_VALUE));
  }

  private static final class Lines implements Workload {
    private final int lines;
    private final int period;
    private final long seed;
    private final Sync sync;
    private final long[] data;
    private final AtomicLongArray counter = new AtomicLongArray(2 * LINE);
    private final Runnable count = this::count;

    Lines(Setup setup, int period) {
      this.period = period;
      lines = setup.size();
      seed = setup.seed();
      sync = setup.sync();
      data = new long[lines * LINE];
    }

    @Override
    public void work(Worker worker) {
      long[] words = data;
      long offset = seed;
      int every = period;
      int end = worker.to(lines);
      for (int line = worker.from(lines); line < end; line++) {
        words[line * LINE] += offset + line;
        if (line % every == every - 1) {
          sync.run(count);
        }
      }
    }

    @Override
    public void check() {
      requireEqual(counter.get(LINE), lines / period, "the counter");
      requireEqual(sum(), seed * lines + (long) lines * (lines - 1) / 2, "the sum");
    }

    private void count() {
      counter.incrementAndGet(LINE);
    }

    private long sum() {
      long sum = 0;
      for (int line = 0; line < lines; line++) {
        sum += data[line * LINE];
      }
      return sum;
    }

    @Override
    public void summarise(Report report) {
      report.put("sum", sum());
      report.put("count", counter.get(LINE));
    }
  }
}
