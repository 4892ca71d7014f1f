package io.jspex.internal.hwmodel.machine;

import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A whole modelled computer. */
public interface Machine {
  /** Hears of progress now and then during {@link #runTasks}. */
  interface Monitor {
    /** Returns false to end the run early, with all speculative work undone. */
    boolean keepRunning(long committedTasks, long waitingTasks);
  }

  /**
   * Runs the tasks, which it takes out of the list, until none is left or one that threw commits.
   */
  void runTasks(List<? extends TaskDescriptor> roots, Monitor monitor);

  /** What the program did that this machine does not allow, if that ended the run. */
  default @Nullable String fault(IntFunction<String> sourceLines) {
    return null;
  }

  /** Gives ordinary code one core, until {@link #endSerial}. Not during {@link #runTasks}. */
  OpSink beginSerial();

  void endSerial();

  /** Brings the counters up to date, for a run that ends inside irrevocable or serial code. */
  void settle();
}
