package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.conflict.AccessLog;
import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.stats.PendingSpans;
import io.jspex.internal.hwmodel.stats.SharingLog;
import org.jspecify.annotations.Nullable;

/** One speculative run of a task, from dispatch to commit or abort. Attempts are pooled. */
final class Attempt {
  static final int NO_SLOT = -1;

  final VirtualTime time = new VirtualTime();
  final AccessLog log = new AccessLog();
  final ObjectArrayList<QueuedTask> children = new ObjectArrayList<>();
  final PendingSpans spans = new PendingSpans();

  QueuedTask task;
  Execution execution;

  /** Set until it takes a commit-queue slot. */
  @Nullable Core core;

  int commitIndex = NO_SLOT;

  /** Its column in the tile's signatures. */
  int column;

  /** The start and end of each range that it has allocated, where that matters. */
  final LongArrayList allocations = new LongArrayList(0);

  /** The realm whose edge queue was full when it last tried its current access. */
  @Nullable Realm awaitedRealm;

  long cycles;
  long instructions;
  boolean threw;

  /** Chosen for abort, in the cascade that is being worked out. */
  boolean doomed;

  /** The conflict that doomed it or an ancestor, if one did. */
  SharingLog.@Nullable Tally blamed;

  /** The victim whose rollback waits for this one's. */
  @Nullable Attempt awaitedBy;

  long rollbackCycles;
  long awaitedCycles;

  Attempt(QueuedTask task, Execution execution) {
    this.task = task;
    this.execution = execution;
  }

  void reuseFor(QueuedTask newTask, Execution newExecution) {
    task = newTask;
    execution = newExecution;
    cycles = 0;
    instructions = 0;
    threw = false;
    doomed = false;
    awaitedBy = null;
    awaitedRealm = null;
    rollbackCycles = 0;
    awaitedCycles = 0;
  }

  void forgetChildren() {
    // Not clear(), which calls Arrays.fill: JDK classes carry hooks.
    while (!children.isEmpty()) {
      children.removeLast();
    }
  }
}
