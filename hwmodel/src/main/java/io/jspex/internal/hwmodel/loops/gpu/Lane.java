package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Op;
import org.jspecify.annotations.Nullable;

/** One GPU thread: it runs an attempt from access to access, and keeps its trace. */
final class Lane {
  static final long UNLIMITED = Long.MAX_VALUE;

  final Trace trace = new Trace();

  private final Chip chip;
  private @Nullable Attempt attempt;
  private boolean ranAway;

  Lane(Chip chip) {
    this.chip = chip;
  }

  void start(Attempt started) {
    attempt = started;
    ranAway = false;
    trace.clear();
  }

  Attempt attempt() {
    Attempt current = attempt;
    if (current == null) {
      throw new IllegalStateException("the lane has not started");
    }
    return current;
  }

  boolean ranAway() {
    return ranAway;
  }

  /**
   * Runs up to an access, which the caller must perform, or a mark.
   *
   * @return false if the attempt has ended, or has passed the limit of instructions
   */
  boolean advance(long limit) {
    Attempt running = attempt();
    while (true) {
      Op op = running.next();
      long work = running.instructions() - trace.instructions;
      if (running.hasEnded() || running.instructions() > limit) {
        ranAway = !running.hasEnded();
        trace.addEnd(work);
        return false;
      } else if (op == Op.LOAD || op == Op.STORE) {
        chip.accesses.addAt(running.site(), 1);
        trace.addAccess(work, running);
        return true;
      } else if (op == Op.MARK) {
        return true;
      } else if (op == Op.ALLOCATE) {
        running.allocate(0);
        trace.allocations++;
      }
    }
  }
}
