package io.jspex.internal.hwmodel.observe;

import java.util.concurrent.ThreadFactory;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the same numbered jobs again and again, on the caller's thread and on one helper for each
 * further processor. It is no executor of the JDK's: those start threads while the guest is being
 * recorded, and their code has hooks.
 */
final class Crew {
  static final ThreadFactory ORDINARY_THREADS = Thread::new;

  private final int jobs;
  private final IntConsumer job;
  private int next;
  private int unfinished;
  private boolean closed;
  private @Nullable Throwable failure;

  Crew(int jobs, IntConsumer job) {
    this.jobs = jobs;
    this.job = job;
    next = jobs;
  }

  void startHelpers(ThreadFactory helpers) {
    for (int i = 1; i < Math.min(jobs, Runtime.getRuntime().availableProcessors()); i++) {
      Thread helper = helpers.newThread(() -> work(true));
      helper.setDaemon(true);
      helper.start();
    }
  }

  /** Returns when every job has run once. */
  void runAll() {
    synchronized (this) {
      next = 0;
      unfinished = jobs;
      notifyAll();
    }
    work(false);
    synchronized (this) {
      boolean interrupted = false;
      while (unfinished > 0) {
        interrupted |= pause();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (failure instanceof RuntimeException thrown) {
        throw thrown;
      } else if (failure instanceof Error thrown) {
        throw thrown;
      }
    }
  }

  private void work(boolean waits) {
    for (int index = take(waits); index >= 0; index = take(waits)) {
      try {
        job.accept(index);
        finished(null);
      } catch (RuntimeException | Error e) {
        finished(e);
      }
    }
  }

  /** The next job, or -1. */
  private synchronized int take(boolean waits) {
    while (waits && next == jobs && !closed) {
      pause();
    }
    return next < jobs ? next++ : -1;
  }

  private synchronized void finished(@Nullable Throwable thrown) {
    failure = failure == null ? thrown : failure;
    if (--unfinished == 0) {
      notifyAll();
    }
  }

  /** Returns whether it was interrupted, as a guest may do to every thread that it finds. */
  @SuppressWarnings("WaitNotInLoop") // Each caller loops.
  private synchronized boolean pause() {
    try {
      wait();
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
