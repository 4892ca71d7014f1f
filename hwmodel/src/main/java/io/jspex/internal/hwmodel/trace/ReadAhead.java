package io.jspex.internal.hwmodel.trace;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;

/** Decompresses and parses on a thread of its own, while the caller's thread simulates. */
final class ReadAhead {
  private static final int BATCHES = 16;

  private final BlockingQueue<Batch> empty = new ArrayBlockingQueue<>(BATCHES);
  private final BlockingQueue<Batch> full = new ArrayBlockingQueue<>(BATCHES);
  private final RecordReader reader;

  private ReadAhead(RecordReader reader) {
    this.reader = reader;
    for (int i = 0; i < BATCHES; i++) {
      empty.add(new Batch());
    }
  }

  /** Hands over batches while the consumer returns true. Damage beyond that point is no error. */
  static void forEachBatch(RecordReader reader, Predicate<Batch> consumer) {
    ReadAhead ahead = new ReadAhead(reader);
    Thread thread = new Thread(ahead::produce, "jspex-trace-reader");
    thread.setDaemon(true);
    thread.start();
    try {
      ahead.consume(consumer);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the replay was interrupted", e);
    } finally {
      thread.interrupt();
    }
  }

  private void consume(Predicate<Batch> consumer) throws InterruptedException {
    for (Batch batch = full.take(); consumer.test(batch); batch = full.take()) {
      if (batch.failure instanceof RuntimeException failure) {
        throw failure;
      }
      if (batch.failure instanceof Error failure) {
        throw failure;
      }
      if (batch.isLast) {
        return;
      }
      empty.add(batch);
    }
  }

  private void produce() {
    try {
      for (boolean more = true; more; ) {
        Batch batch = empty.take();
        batch.length = 0;
        try {
          more = reader.fill(batch);
        } catch (RuntimeException | Error e) {
          batch.failure = e;
          more = false;
        }
        batch.isLast = !more;
        full.add(batch);
      }
    } catch (InterruptedException noLongerWanted) {
      Thread.currentThread().interrupt();
    }
  }
}
