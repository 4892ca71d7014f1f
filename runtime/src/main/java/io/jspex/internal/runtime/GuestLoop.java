package io.jspex.internal.runtime;

import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Loop;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.engine.Engine;
import io.jspex.internal.runtime.guest.GuestListener;
import io.jspex.internal.runtime.guest.GuestTask;
import io.jspex.internal.runtime.heap.Layouts;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One call of a method of {@code Loops}, as a machine for loops or for tasks takes it. */
final class GuestLoop implements Loop {
  /** How many ways a task splits a range of iterations; Swarm's tasks may have eight children. */
  private static final int FAN_OUT = 8;

  /** An iteration that ends the loop throws this, from outside the guest's frames. */
  private static final class Exit extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exit() {
      super(null, null, false, false);
    }
  }

  @SuppressWarnings(
      "StaticAssignmentOfThrowable") // It has no state, and making one would run hooks.
  private static final Exit EXIT = new Exit();

  private final Simulator simulator;
  private final int from;
  private final long count;
  private final boolean mayExit;
  private final long[] carried;
  private final LongConsumer iteration;
  private @Nullable Engine engine;

  GuestLoop(
      Simulator simulator, int from, int to, boolean mayExit, long[] carried, IntPredicate body) {
    this.simulator = simulator;
    this.from = from;
    this.mayExit = mayExit;
    this.carried = carried;
    count = (long) to - from;
    iteration =
        number -> {
          if (body.test((int) (from + number))) {
            throw EXIT;
          }
        };
  }

  static boolean isExit(@Nullable Throwable thrown) {
    return thrown instanceof Exit;
  }

  /** The loop keeps its engine, for wrong threads that outlive it. */
  void runOn(Engine regionsEngine) {
    engine = regionsEngine;
  }

  private Engine engine() {
    return Objects.requireNonNull(engine);
  }

  /** What the API returns, once the loop has run. */
  int stoppedAt() {
    return (int) (from + (isExit(engine().thrown()) ? engine().iterationsCommitted() - 1 : count));
  }

  private GuestTask task(long number) {
    GuestTask task = new GuestTask(simulator, number, Counters.NO_SITE, 1, iteration, null);
    task.makeIteration();
    return task;
  }

  /**
   * A task that comes to the iterations from {@code first} up to {@code end}, each with its number
   * as its timestamp. A tree of them keeps only a few in the queues.
   */
  GuestTask range(long first, long end) {
    if (end - first == 1) {
      return task(first);
    }
    LongConsumer split =
        unused -> {
          JspexHooks.enterHost();
          try {
            long step = 1;
            while (step * FAN_OUT < end - first) {
              step *= FAN_OUT;
            }
            for (long start = first; start < end; start += step) {
              GuestListener listener = (GuestListener) Objects.requireNonNull(JspexHooks.listener);
              listener.enqueue(range(start, Math.min(end, start + step)));
            }
          } finally {
            JspexHooks.leaveHost();
          }
        };
    return new GuestTask(simulator, first, Counters.NO_SITE, 2, split, null);
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public boolean mayExit() {
    return mayExit;
  }

  @Override
  public int streams() {
    return carried.length;
  }

  @Override
  public long carriedAddress(int stream) {
    return simulator.addressOf(carried) + Layouts.ARRAY_HEADER_BYTES + (long) stream * Long.BYTES;
  }

  @Override
  public long carriedValue(int stream) {
    return carried[stream];
  }

  @Override
  public Iteration start(long number) {
    return engine().startIteration(task(number));
  }

  @Override
  public boolean runIrrevocably(long number, OpSink sink) {
    return simulator.runIrrevocably(task(number), sink);
  }
}
