package io.jspex.internal.hwmodel.ops;

/**
 * A loop of the program's. Its iterations are numbered from 0, and can be run any number of times.
 */
public interface Loop {
  /** The iterations that it has, unless one ends it. A wrong thread may have a higher number. */
  long count();

  /** Whether its trip count is unknown, since an iteration may end it without throwing. */
  boolean mayExit();

  /** The streams of a loop that has them, or 0. Iteration n is a step of stream n mod streams. */
  int streams();

  /** Where the 8 bytes lie that a stream carries from step to step. */
  long carriedAddress(int stream);

  /** What lies there now: the value that the last committed step left. */
  long carriedValue(int stream);

  /** Starts a speculative attempt. */
  Iteration start(long number);

  /**
   * Runs an iteration for good, when all before it have committed and no attempt exists.
   *
   * @return false if it ended the loop
   */
  boolean runIrrevocably(long number, OpSink sink);
}
