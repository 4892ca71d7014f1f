package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.backend.Op.Opcode;
import io.jspex.examples.compiler.syntax.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Reorders straight runs of code so that slow results are started early: list scheduling. */
final class Scheduler {
  private static final int LOAD_CYCLES = 3;
  private static final int DIVIDE_CYCLES = 12;

  /** An instruction, and those that must stay after it. */
  private static final class Step {
    final Op op;
    final int position;
    final List<Step> followers = new ArrayList<>();
    int waitingFor;

    /** The cycles along the longest chain that starts here. */
    int height;

    Step(Op op, int position) {
      this.op = op;
      this.position = position;
    }
  }

  private final List<Op> scheduled = new ArrayList<>();
  private final List<Step> run = new ArrayList<>();

  private Scheduler() {}

  static List<Op> schedule(List<Op> code) {
    Scheduler scheduler = new Scheduler();
    for (Op op : code) {
      switch (op.opcode()) {
        case ARGUMENT, CALL, RETURN, BRANCH, LABEL -> {
          scheduler.finishRun();
          scheduler.scheduled.add(op);
        }
        default -> scheduler.extendRun(op);
      }
    }
    scheduler.finishRun();
    return scheduler.scheduled;
  }

  private void extendRun(Op op) {
    Step step = new Step(op, run.size());
    for (Step earlier : run) {
      if (disturbs(earlier.op, op) || disturbs(op, earlier.op)) {
        earlier.followers.add(step);
        step.waitingFor++;
      }
    }
    run.add(step);
  }

  /** Whether the writer changes something that the other reads or writes. */
  private static boolean disturbs(Op writer, Op other) {
    return switch (writer.opcode()) {
      case STORE -> other.opcode() == Opcode.STORE || other.opcode() == Opcode.LOAD;
      case SPILL ->
          (other.opcode() == Opcode.SPILL || other.opcode() == Opcode.RELOAD)
              && other.number() == writer.number();
      default ->
          writer.target() == other.target()
              || writer.target() == other.left()
              || writer.target() == other.right();
    };
  }

  private void finishRun() {
    if (run.isEmpty()) {
      return;
    }
    PriorityQueue<Step> ready =
        new PriorityQueue<>(
            Comparator.<Step>comparingInt(step -> -step.height)
                .thenComparingInt(step -> step.position));
    for (int i = run.size() - 1; i >= 0; i--) {
      Step step = run.get(i);
      for (Step follower : step.followers) {
        step.height = Math.max(step.height, follower.height);
      }
      step.height += latency(step.op);
      if (step.waitingFor == 0) {
        ready.add(step);
      }
    }
    while (!ready.isEmpty()) {
      Step step = ready.remove();
      scheduled.add(step.op);
      for (Step follower : step.followers) {
        if (--follower.waitingFor == 0) {
          ready.add(follower);
        }
      }
    }
    run.clear();
  }

  private static int latency(Op op) {
    if (op.opcode() == Opcode.LOAD || op.opcode() == Opcode.RELOAD) {
      return LOAD_CYCLES;
    }
    return op.operator() == Operator.DIVIDE || op.operator() == Operator.REMAINDER
        ? DIVIDE_CYCLES
        : 1;
  }
}
