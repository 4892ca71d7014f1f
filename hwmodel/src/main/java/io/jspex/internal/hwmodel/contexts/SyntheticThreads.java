package io.jspex.internal.hwmodel.contexts;

import io.jspex.internal.hwmodel.settings.Settings;

/**
 * The statistically identical threads of "Performance Evaluation of Multithreaded Architectures
 * with Data Prefetching", Vlassov, 1996, figures 2 and 3. Each begins with a packet, and issues the
 * next as it uses the last item. Our choice: all run for ever, and a window of their references is
 * measured, so no thread's start or end is in it.
 */
final class SyntheticThreads {
  final Processor processor;

  // In the window.
  long prefetched;
  long unprefetched;
  long packets;

  private final int runLength;
  private final boolean exponential;
  private final double probability;
  private final int packetLength;
  private final Draws lengths;
  private final Draws choices;
  private final long[] references;
  private final int[] used;

  /** Runs the threads. */
  SyntheticThreads(Settings settings, Timing timing, Overlap overlap) {
    int threads = settings.integer("synthetic.threads");
    runLength = settings.integer("synthetic.run_length");
    exponential = settings.choice("synthetic.run_lengths").equals("exponential");
    probability = overlap == Overlap.NONE ? 0 : settings.fraction("synthetic.prefetched");
    packetLength = settings.integer("synthetic.packet");
    lengths = new Draws(settings.number("seed"), "run lengths");
    choices = new Draws(settings.number("seed"), "prefetched");
    references = new long[threads];
    used = new int[threads];
    processor = new Processor(threads, 1, timing, overlap, this::nextReference);
    for (int thread = 0; probability > 0 && thread < threads; thread++) {
      issue(thread);
    }
    run(threads * settings.number("synthetic.warmup"));
    processor.endWarmUp();
    prefetched = 0;
    unprefetched = 0;
    packets = 0;
    run(threads * settings.number("synthetic.references"));
  }

  private void run(long count) {
    while (prefetched + unprefetched < count) {
      processor.step();
    }
  }

  private void nextReference(int thread) {
    long serial = references[thread]++;
    long work = exponential ? lengths.exponential(runLength, thread, serial, 0) : runLength;
    if (choices.uniform(thread, serial, 0) > probability) {
      unprefetched++;
      processor.add(thread, work, Steps.FETCH, 0, 0);
      return;
    }
    prefetched++;
    processor.add(thread, work, Steps.USE, 0, used[thread]);
    if (++used[thread] == packetLength) {
      issue(thread);
    }
  }

  private void issue(int thread) {
    used[thread] = 0;
    packets++;
    processor.add(thread, 0, Steps.ISSUE, 0, packetLength);
  }
}
