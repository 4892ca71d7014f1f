package io.jspex.internal.hwmodel.fetch;

import java.util.List;
import java.util.Map;

/** Studies a machine's instructions, and changes nothing in it. Calls concern the current core. */
public interface FetchWatcher {
  void switchTo(int core);

  /** Bytecodes in a row. The steps of an intrinsic have no place in the code, and are not sent. */
  void run(long address, int count);

  /** One instruction of a trace. */
  void fetch(long address, int size);

  /** The latest instruction was a conditional branch. */
  default void branch(long address, int traits, boolean taken) {}

  /** Drops lines; a size of 0 means all. */
  void invalidate(long address, int size);

  /** Forgets what has been measured, as the counters do when they are reset. */
  void reset();

  /** Ends the run. Sampling leaves the figures that are added here alone. */
  void finish(Map<String, Number> figures, List<String> notes);
}
