package io.jspex.internal.hwmodel.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hardware that works with a program's values. It hears of each event after its {@link ValueHost}
 * has timed it, except for the accesses, which it has the host perform.
 */
public interface ValueModel {
  void switchTo(int core);

  /** Another thread now runs on the current core. */
  default void switchThread() {}

  /** Bytecodes in a row, whose fetch waited for so many cycles. */
  default void run(long address, int count, int site, int stall) {}

  /** A step of an intrinsic. Its access follows. */
  default void intrinsicStep(int stall) {}

  void access(Operand operand);

  /** The instruction at this address has stored to a local. */
  default void local(long instruction, long bits) {}

  /** A conditional branch, and what its misprediction cost. */
  default void branch(long instruction, int stall) {}

  /** Cycles that belong to no one instruction. */
  default void waited(int stall) {}

  /** Null for a model that does not need the heap's contents. */
  default @Nullable ShadowMemory memory() {
    return null;
  }

  /** The current core completes all that it has begun. */
  default void drain() {}

  /** Forgets what has been measured outside the counters, as they are reset. */
  default void reset() {}

  /** Adds the figures that are not sums, after every core has drained. */
  void finish(Map<String, Number> figures, List<String> notes);
}
