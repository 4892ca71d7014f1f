package io.jspex.internal.hwmodel.swarm;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How a machine finds out which attempts depend on which: by line, or by declared object. */
interface Dependences {
  /** Instead of a number of cycles: the core must wait until it is fired, and then ask again. */
  long STALLED = -1;

  /** No attempt exists, and timestamps start again. */
  void beginRegion();

  /**
   * False if the task cannot start yet. It has left the idle ones, and is then looked after here.
   */
  default boolean admits(QueuedTask task) {
    return true;
  }

  /** Returns the cycles that the attempt has to wait before it starts on its core. */
  long opened(Attempt attempt, int core);

  /** Performs an access on the caches, and returns the cycles that it adds, or {@link #STALLED}. */
  long access(Attempt attempt, int core, long address, int size, boolean write, int site);

  default void allocated(Attempt attempt, long address, long bytes) {}

  /** The attempt has finished, and has left its core. */
  default void finished(Attempt attempt) {}

  /** Dooms the attempts that cannot outlive a victim, and charges the victim for its undo log. */
  void rollBack(Attempt victim);

  /** The attempt has committed or aborted. */
  void closed(Attempt attempt);

  /** A task that was not running has left its queue, for good or for memory. */
  default void dropped(QueuedTask task) {}

  /** What the program has done that the machine does not allow, if anything. */
  default @Nullable String fault(IntFunction<String> sourceLines) {
    return null;
  }

  default boolean hasFault() {
    return false;
  }
}
