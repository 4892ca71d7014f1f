package io.jspex.internal.hwmodel.ops;

/** An ordered task that can be run any number of times. */
public interface TaskDescriptor {
  long timestamp();

  /** Timestamps order only the tasks of one realm. A child is in its parent's. */
  default int realm() {
    return 0;
  }

  boolean hasHint();

  long hint();

  /** The 64-bit words that its arguments take, the timestamp aside. */
  int argumentWords();

  /** Where the task is declared, or else where it was enqueued. */
  int site();

  /** Starts a speculative attempt. */
  Execution start();

  /**
   * Runs the task for good, when no speculative work exists.
   *
   * @return false if it threw, which ends the run
   */
  boolean runIrrevocably(OpSink sink);
}
