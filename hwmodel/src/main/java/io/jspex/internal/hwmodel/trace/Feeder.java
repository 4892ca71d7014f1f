package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;

/** Sends batches to a sink, as far as the {@link RecordCounts} let them through. */
final class Feeder {
  boolean sawRecords;
  boolean sentInstructions;

  private final ReferenceSink sink;
  private final RecordCounts counts;

  /** The references so far; a branch is not one, and goes with the one before it. */
  private long references;

  Feeder(ReferenceSink sink, RecordCounts counts) {
    this.sink = sink;
    this.counts = counts;
  }

  /** Returns whether more are wanted. */
  boolean feed(Batch batch) {
    sawRecords |= batch.length > 0;
    if (!counts.takesAll()) {
      return feedCounting(batch);
    }
    for (int i = 0; i < batch.length && !sentInstructions; i++) {
      sentInstructions = batch.kind(i) == Batch.FETCH;
    }
    for (int i = 0; i < batch.length; i++) {
      batch.send(i, sink);
    }
    return true;
  }

  private boolean feedCounting(Batch batch) {
    for (int i = 0; i < batch.length; i++) {
      boolean isReference = batch.kind(i) <= Batch.INVALIDATE;
      if (isReference && isDone()) {
        break;
      }
      references += isReference ? 1 : 0;
      long sent = references - counts.skip();
      if (sent > 0) {
        sentInstructions |= batch.kind(i) == Batch.FETCH;
        batch.send(i, sink);
        if (isReference && counts.flushEvery() != 0 && sent % counts.flushEvery() == 0) {
          sink.copyBack(0, 0);
          sink.invalidate(0, 0);
        }
      }
    }
    return !isDone();
  }

  private boolean isDone() {
    return counts.most() != 0 && references - counts.skip() >= counts.most();
  }

  boolean skippedEverything() {
    return counts.skip() != 0 && references <= counts.skip();
  }
}
