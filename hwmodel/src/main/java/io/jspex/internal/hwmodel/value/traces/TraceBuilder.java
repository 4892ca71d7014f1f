package io.jspex.internal.hwmodel.value.traces;

import java.util.Arrays;

/**
 * Cuts steps into traces. One starts after a backward branch, and ends with the next; or, before a
 * call, a return or the greatest length, with the last whole statement. Only locals are predicted,
 * so a trace cannot leave anything on the operand stack.
 */
final class TraceBuilder {
  private final ThreadPair pair;
  private final int longest;

  /** The trace so far, and then the step being made. */
  private final Step[] steps;

  private int size;
  private boolean collecting;
  private boolean afterBackwardBranch;

  /** Where the latest statement of the trace starts. */
  private int statement;

  TraceBuilder(ThreadPair pair, int longest) {
    this.pair = pair;
    this.longest = longest;
    steps = new Step[longest + 1];
    Arrays.setAll(steps, unused -> new Step());
  }

  boolean isIdle() {
    return !collecting && !afterBackwardBranch;
  }

  /** The step to fill in before {@link #add}. */
  Step next() {
    return steps[size];
  }

  void add() {
    Step step = steps[size];
    if (collecting && endsBefore(step)) {
      end();
    }
    if (afterBackwardBranch && step.is(TracedMethod.STARTS_STATEMENT) && !step.entersMethod) {
      collecting = true;
      statement = 0;
      if (step.is(TracedMethod.LEAVES)) {
        end();
      }
    }
    afterBackwardBranch = step.is(TracedMethod.BACKWARD);
    if (collecting) {
      size++;
    } else {
      pair.execute(step);
    }
  }

  private boolean endsBefore(Step step) {
    // Other code can run in the middle of an instruction, if that throws.
    if (step.address == 0 || step.entersMethod || step.method != steps[0].method) {
      return true;
    }
    statement = step.is(TracedMethod.STARTS_STATEMENT) ? size : statement;
    return afterBackwardBranch || size == longest || step.is(TracedMethod.LEAVES);
  }

  /** Leaves the step being made in the first place. */
  private void end() {
    pair.trace(steps, statement, afterBackwardBranch && size > 0 && statement == size);
    executeFrom(statement);
  }

  /** Gives up the trace so far, whose end is not known. */
  void abandon() {
    executeFrom(0);
    afterBackwardBranch = false;
  }

  private void executeFrom(int first) {
    for (int i = first; i < size; i++) {
      pair.execute(steps[i]);
    }
    Step latest = steps[size];
    steps[size] = steps[0];
    steps[0] = latest;
    size = 0;
    collecting = false;
  }
}
