package io.jspex.internal.hwmodel.limits;

import org.jspecify.annotations.Nullable;

/**
 * Places each task as early as it can go in every ideal schedule at once. Tasks come in serial
 * order, and times are instructions since the region began.
 */
final class Schedules {
  static final int[] WINDOW_SIZES = {16, 64, 256, 1024, 4096, 16384};

  // The windows come first, by their index.
  static final int TLS = WINDOW_SIZES.length;
  static final int UNBOUNDED = TLS + 1;
  static final int OF_WHOLE_TASKS = UNBOUNDED + 1;
  static final int FORWARDING = OF_WHOLE_TASKS;

  /** When all tasks so far have finished. */
  private final long[] length = new long[FORWARDING + 1];

  private final Window[] windows = new Window[WINDOW_SIZES.length];
  private Chain criticalPath = Chain.EMPTY;

  /** In TLS, when the latest iteration that enqueued finished. */
  private long queueWritten;

  // Of the running task. With forwarding, its stalls so far count as a later start.
  private final long[] start = new long[FORWARDING + 1];
  private long executed;
  private boolean enqueued;
  private Chain longestBefore = Chain.EMPTY;
  private int reason;

  Schedules() {
    for (int i = 0; i < windows.length; i++) {
      windows[i] = new Window(WINDOW_SIZES[i]);
    }
  }

  void begin(@Nullable Producer parent, long enqueuedAt) {
    for (int i = 0; i < windows.length; i++) {
      start[i] = windows[i].nextOpening();
    }
    start[TLS] = queueWritten;
    start[UNBOUNDED] = 0;
    start[FORWARDING] = enqueuedAt;
    executed = 0;
    enqueued = false;
    longestBefore = parent == null ? Chain.EMPTY : parent.chain;
    reason = parent == null ? Chain.ROOT : Chain.PARENT;
    if (parent != null) {
      startAfter(parent);
    }
  }

  void execute(int instructions) {
    executed += instructions;
  }

  long executed() {
    return executed;
  }

  /** When the latest instruction ends, in the schedule with forwarding. */
  long forwardingTime() {
    return start[FORWARDING] + executed;
  }

  /** The latest instruction is a load, which cannot begin until a store has ended. */
  void awaitStore(long storedAt) {
    stallUntil(FORWARDING, storedAt - (executed > 0 ? executed - 1 : 0));
  }

  void awaitWriter(Producer writer, int site) {
    // In a tie the load is not to blame: the task would start no sooner without it.
    if (writer.finish[UNBOUNDED] > start[UNBOUNDED]) {
      longestBefore = writer.chain;
      reason = site;
    }
    startAfter(writer);
  }

  private void startAfter(Producer producer) {
    for (int schedule = 0; schedule < OF_WHOLE_TASKS; schedule++) {
      stallUntil(schedule, producer.finish[schedule]);
    }
  }

  private void stallUntil(int schedule, long time) {
    if (time > start[schedule]) {
      start[schedule] = time;
    }
  }

  void writeQueue() {
    enqueued = true;
  }

  /** Ends the running task, and fills in what its dependants will ask. */
  void end(Producer task) {
    task.chain = longestBefore.then(reason, executed);
    if (start[UNBOUNDED] + executed > length[UNBOUNDED]) {
      criticalPath = task.chain;
    }
    for (int schedule = 0; schedule < length.length; schedule++) {
      long finish = start[schedule] + executed;
      if (finish > length[schedule]) {
        length[schedule] = finish;
      }
      if (schedule < OF_WHOLE_TASKS) {
        task.finish[schedule] = finish;
      }
    }
    for (int i = 0; i < windows.length; i++) {
      windows[i].add(length[i]);
    }
    if (enqueued) {
      queueWritten = task.finish[TLS];
    }
  }

  long length(int schedule) {
    return length[schedule];
  }

  Chain criticalPath() {
    return criticalPath;
  }
}
