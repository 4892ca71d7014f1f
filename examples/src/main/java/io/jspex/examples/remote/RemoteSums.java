package io.jspex.examples.remote;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;

/** The command {@code remote}: independent threads, each with a {@link Share} of remote data. */
public final class RemoteSums implements Example {
  private static final int DEFAULT_SIZE = 10_000;
  private static final int MAX_SIZE = 1 << 24;
  private static final int DEFAULT_THREADS = 4;
  private static final int MAX_THREADS = 1024;
  private static final int DEFAULT_BLOCK = 4;
  private static final int DEFAULT_PERCENT = 65;

  private static final Option SIZE = Option.size("values of each thread", DEFAULT_SIZE);
  private static final Option THREADS =
      new Option("--threads", "N", "threads (default " + DEFAULT_THREADS + ")");
  private static final Option BLOCK =
      new Option("--block", "N", "values in each prefetch (default " + DEFAULT_BLOCK + ")");
  private static final Option PERCENT =
      new Option(
          "--prefetchable",
          "N",
          "percent of the remote reads that are of values, not links (default "
              + DEFAULT_PERCENT
              + ")");

  private RemoteSums() {}

  public static Example example() {
    return new RemoteSums();
  }

  @Override
  public String name() {
    return "remote";
  }

  @Override
  public String summary() {
    return "Threads that sum prefetched blocks of remote data, and chase remote pointers";
  }

  @Override
  public List<Option> options() {
    return List.of(SIZE, THREADS, BLOCK, PERCENT, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    int size = options.count(SIZE, MAX_SIZE, DEFAULT_SIZE);
    int block = options.count(BLOCK, MAX_SIZE, DEFAULT_BLOCK);
    int percent = options.count(PERCENT, 100, DEFAULT_PERCENT);
    Share[] shares = new Share[options.count(THREADS, MAX_THREADS, DEFAULT_THREADS)];
    SplittableRandom random = new SplittableRandom(options.seed());
    for (int thread = 0; thread < shares.length; thread++) {
      shares[thread] = new Share(size, block, percent, random.split());
    }
    Runnable work = options.has(Option.SERIAL) ? () -> runInTurn(shares) : () -> runAtOnce(shares);
    report.time(() -> Regions.measure(name(), work));
    long sum = 0;
    for (int thread = 0; thread < shares.length; thread++) {
      sum += shares[thread].checkedSum(thread);
    }
    report.put("sum", sum);
  }

  private static void runInTurn(Share[] shares) {
    for (Share share : shares) {
      share.run();
    }
  }

  /** Threads begin one by one, so that each gets the same context in every run. */
  private static void runAtOnce(Share[] shares) {
    Semaphore begun = new Semaphore(0);
    Thread[] threads = new Thread[shares.length];
    for (int i = 1; i < shares.length; i++) {
      Share share = shares[i];
      threads[i] =
          new Thread(
              () -> {
                begun.release();
                share.run();
              });
      threads[i].start();
      begun.acquireUninterruptibly();
    }
    shares[0].run();
    try {
      for (int i = 1; i < shares.length; i++) {
        threads[i].join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted before the threads had finished", e);
    }
  }
}
