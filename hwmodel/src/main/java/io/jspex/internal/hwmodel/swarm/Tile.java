package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.conflict.H3Hash;
import io.jspex.internal.hwmodel.conflict.Signatures;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;
import org.jspecify.annotations.Nullable;

/** A tile's task unit. As an event, it dispatches: at most one task in a cycle. */
final class Tile extends Event {
  final int id;
  final Core[] cores;
  final TaskQueue queue;
  final CommitQueue commits;
  final Spiller spiller;
  final Signatures<Attempt> signatures;
  final Canaries canaries;

  private final SwarmMachine machine;
  private final EventQueue clock;
  private final ObjectArrayList<Attempt> spareAttempts = new ObjectArrayList<>();
  private long lastDispatch = -1;

  Tile(SwarmMachine machine, int id, H3Hash hash) {
    this.machine = machine;
    this.id = id;
    Chip chip = machine.chip;
    SwarmSettings settings = machine.settings;
    clock = chip.clock;
    cores = new Core[chip.topology.coresIn(id)];
    int taskSlots = SwarmSettings.forTile(settings.taskSlots(), cores.length);
    int commitSlots = SwarmSettings.forTile(settings.commitSlots(), cores.length);
    queue = new TaskQueue(id, taskSlots, chip, machine.counters, this::wake);
    commits =
        new CommitQueue(
            id, commitSlots, clock, machine.counters.commitQueues, queue, this::wakeStalledCore);
    spiller = new Spiller(queue, settings, machine.counters, chip);
    signatures =
        new Signatures<>(
            hash, settings.signatureBits(), chip.memory.lineSize(), settings.exactSets());
    canaries =
        new Canaries(chip.memory.l2Slots(id), settings.canaryPerLine() ? 1 : chip.memory.l2Ways());
    for (int i = 0; i < cores.length; i++) {
      cores[i] = new Core(machine, this, chip.topology.firstCoreOf(id) + i);
    }
  }

  void arrive(QueuedTask task) {
    queue.makeIdle(task);
    if (commits.isFull()) {
      takeCoreFor(task);
    }
    wake();
  }

  /** A task earlier than all that run here displaces the latest. */
  private void takeCoreFor(QueuedTask task) {
    Attempt latest = null;
    for (Core core : cores) {
      Attempt running = core.attempt();
      if (running == null || running.time.timestamp <= task.timestamp) {
        return;
      }
      latest = latest == null || latest.time.isBefore(running.time) ? running : latest;
    }
    if (latest != null) {
      machine.aborter.abort(latest, AbortCause.CORE);
    }
  }

  /** Makes sure that the earliest task of the whole machine, which waits here, can run. */
  void makeWayFor(QueuedTask task) {
    if (!task.holdsSlot && queue.occupied() == queue.capacity) {
      queue.take(task);
      queue.freeSpillAddress(task);
      queue.admit(task, 1);
      machine.counters.reservedSlotUses.increment();
    }
    for (Core core : cores) {
      if (!core.isStalled()) {
        return;
      }
    }
    takeCoreFor(task);
  }

  /** Looks for work in the next cycle that has had no dispatch. */
  void wake() {
    if (!isScheduled() && idleCore() != null) {
      clock.schedule(this, lastDispatch == clock.now() ? 1 : 0);
    }
  }

  @Override
  protected void fire() {
    Core core = idleCore();
    if (core != null && !machine.isExclusive() && dispatchTo(core)) {
      lastDispatch = clock.now();
      wake();
    }
  }

  private boolean dispatchTo(Core core) {
    QueuedTask task = queue.idle.earliest();
    if (spiller.needsCoalescer()) {
      core.spill(spiller.coalesce(core.id));
    } else if (spiller.needsRefill()) {
      core.spill(spiller.refill(core.id));
    } else if (task == null) {
      return false;
    } else if (task.batch != null) {
      core.spill(spiller.split(core.id, task, task.batch));
    } else {
      queue.take(task);
      core.start(open(task));
    }
    return true;
  }

  private Attempt open(QueuedTask task) {
    Execution execution = task.descriptor().start();
    Attempt attempt =
        spareAttempts.isEmpty() ? new Attempt(task, execution) : spareAttempts.removeLast();
    attempt.reuseFor(task, execution);
    attempt.time.set(task.timestamp, clock.now(), id);
    task.attempt = attempt;
    attempt.column = signatures.open(attempt);
    return attempt;
  }

  /** Frees what an attempt held, once its values have been restored. */
  void aborted(Attempt attempt) {
    Core core = attempt.core;
    if (core == null) {
      commits.removeAborted(attempt);
    } else {
      core.rollBack(attempt);
      if (!commits.isFull()) {
        // The victim may just have been woken for a free slot.
        wakeStalledCore();
      }
    }
    machine.counters.abortedCycles.add(attempt.cycles);
    QueuedTask task = attempt.task;
    attempt.spans.resolve(machine.counters.abortedWork, task.descriptor().site());
    if (attempt.blamed != null) {
      attempt.blamed.addAbortedCycles(attempt.cycles);
      attempt.blamed = null;
    }
    if (task.discarded) {
      queue.drop(task);
    } else if (task.mustRunIrrevocably) {
      queue.drop(task);
      machine.irrevocableTasks.add(task);
    } else {
      queue.admit(task, attempt.rollbackCycles);
    }
    close(attempt);
  }

  void commit(Attempt attempt) {
    attempt.execution.commit();
    SwarmCounters counters = machine.counters;
    counters.committedCycles.add(attempt.cycles);
    attempt.spans.resolve(counters.committedWork, attempt.task.descriptor().site());
    if (attempt.task.isSpawner()) {
      counters.committedSpawners.increment();
    } else {
      machine.chip.committedTasks.increment();
      counters.commitTimes.add(clock.now());
      machine.chip.committedInstructions.add(attempt.instructions);
      counters.taskLengths.recordValue(attempt.instructions);
    }
    for (int i = 0; i < attempt.children.size(); i++) {
      QueuedTask child = attempt.children.get(i);
      child.tile.queue.parentCommitted(child);
    }
    commits.removeCommitted(attempt);
    close(attempt);
  }

  private void close(Attempt attempt) {
    signatures.close(attempt.column, attempt.log);
    attempt.log.clear();
    attempt.forgetChildren();
    attempt.task.attempt = null;
    spareAttempts.add(attempt);
  }

  /** The earliest attempt that waits for a commit-queue slot tries again. */
  void wakeStalledCore() {
    Core earliest = null;
    VirtualTime earliestTime = null;
    for (Core core : cores) {
      Attempt stalled = core.attempt();
      if (stalled != null
          && core.awaitsCommitSlot()
          && !stalled.doomed
          && (earliestTime == null || stalled.time.isBefore(earliestTime))) {
        earliest = core;
        earliestTime = stalled.time;
      }
    }
    if (earliest != null) {
      clock.schedule(earliest, 0);
    }
  }

  private @Nullable Core idleCore() {
    for (Core core : cores) {
      if (core.isIdle()) {
        return core;
      }
    }
    return null;
  }
}
