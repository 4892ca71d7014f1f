package io.jspex.internal.hwmodel.fetch;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import java.util.Map;

/**
 * Decides when a machine's instructions execute, in place of one a cycle from its plain caches.
 * Calls concern the current core. They take that core's clock, and return it as it is afterwards.
 */
public interface FrontEnd {
  void switchTo(int core);

  /** Bytecodes in a row. */
  long run(long now, long address, int count);

  /** One instruction that no method describes. */
  long fetch(long now, long address, int size);

  /** One step of an intrinsic, at an address that it borrows from its caller. */
  default long intrinsicStep(long now, long address) {
    return fetch(now, address, INSTRUCTION_BYTES);
  }

  /** The latest instruction was a conditional branch. */
  void branch(long address, boolean taken, int label);

  /** Drops lines; a size of 0 means all. */
  void invalidate(long address, int size);

  /** Forgets what has been measured, as the counters do when they are reset. */
  void reset();

  /**
   * Ends the run, and returns the figures that are not sums, so that sampling leaves them alone.
   */
  Map<String, Number> finish();
}
