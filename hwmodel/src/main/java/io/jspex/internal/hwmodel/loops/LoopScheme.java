package io.jspex.internal.hwmodel.loops;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.OpSink;

/** One way to run a loop's iterations side by side. {@link LoopSchemes} lists them. */
public interface LoopScheme {
  /**
   * Runs a loop from the chip's present cycle, and advances the clock to its end. When it returns,
   * {@link LoopRun#isOver} holds, and only attempts that can never commit may be left.
   */
  void run(LoopRun run);

  /** The core that runs the code between loops. */
  default int serialCore() {
    return 0;
  }

  /**
   * Lets a scheme see, or change, the ops of that code. Any of the sinks that it has given may be
   * used, so they keep no state.
   */
  default OpSink aroundSerial(OpSink core) {
    return core;
  }

  /** The cores whose cycles are booked, which need not be those that have caches. */
  default int cores(Chip chip) {
    return chip.topology.cores();
  }

  /** Adds to a finished run its figures that are not counters, its tables and its notes. */
  default void finish(LoopFindings findings) {}
}
