package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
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
  final SendBuffer sendBuffer;

  @SuppressWarnings("NullAway.Init") // Set as each region begins.
  Realm realm;

  /** Whether tasks are waiting for a commit-queue slot before they can be dispatched. */
  boolean dispatchIsBlocked;

  private final SwarmMachine machine;
  private final EventQueue clock;
  private final ObjectArrayList<Attempt> spareAttempts = new ObjectArrayList<>();
  private final boolean slotsAtDispatch;
  private long lastDispatch = -1;

  Tile(SwarmMachine machine, int id) {
    this.machine = machine;
    this.id = id;
    Chip chip = machine.chip;
    SwarmSettings settings = machine.settings;
    clock = chip.clock;
    cores = new Core[chip.topology.coresIn(id)];
    int taskSlots = settings.forTile(settings.taskSlots(), cores.length);
    int commitSlots = settings.forTile(settings.commitSlots(), cores.length);
    queue = new TaskQueue(id, taskSlots, machine, this::wake);
    commits =
        new CommitQueue(
            id, commitSlots, clock, machine.counters.commitQueues, queue, this::commitSlotFreed);
    spiller = new Spiller(queue, settings, machine.counters, chip);
    sendBuffer = new SendBuffer(clock, settings.sendSlots());
    slotsAtDispatch = settings.byObject() && settings.rollsBack();
    for (int i = 0; i < cores.length; i++) {
      cores[i] = new Core(machine, this, chip.topology.firstCoreOf(id) + i);
    }
  }

  void arrive(QueuedTask task) {
    queue.makeIdle(task);
    if (commits.isFull() && !slotsAtDispatch) {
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
    if (slotsAtDispatch && commits.isFull() && !commits.isDraining()) {
      takeCommitSlotFor(task);
    }
    for (Core core : cores) {
      if (!core.isStalled()) {
        return;
      }
    }
    takeCoreFor(task);
  }

  private void takeCommitSlotFor(QueuedTask task) {
    Attempt latest = commits.latest();
    for (Core core : cores) {
      Attempt running = core.attempt();
      if (running != null && (latest == null || latest.time.isBefore(running.time))) {
        latest = running;
      }
    }
    if (latest != null && latest.time.timestamp > task.timestamp) {
      machine.aborter.abort(latest, AbortCause.COMMIT_QUEUE);
    }
  }

  private void commitSlotFreed() {
    if (slotsAtDispatch) {
      wake();
    } else {
      wakeStalledCore();
    }
  }

  private void blockDispatch(boolean blocked) {
    if (blocked != dispatchIsBlocked) {
      for (Core core : cores) {
        core.charge();
      }
      dispatchIsBlocked = blocked;
    }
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
    while (true) {
      QueuedTask task = queue.idle.earliest();
      blockDispatch(task != null && slotsAtDispatch && commits.isFull());
      if (spiller.needsCoalescer()) {
        core.spill(spiller.coalesce(core.id));
      } else if (spiller.needsRefill()) {
        core.spill(spiller.refill(core.id));
      } else if (task != null && task.batch != null) {
        core.spill(spiller.split(core.id, task, task.batch));
      } else if (task == null || dispatchIsBlocked) {
        return false;
      } else {
        queue.take(task);
        if (!machine.dependences.admits(task)) {
          continue;
        }
        core.start(open(task));
      }
      return true;
    }
  }

  private Attempt open(QueuedTask task) {
    Execution execution = task.descriptor().start();
    Attempt attempt =
        spareAttempts.isEmpty() ? new Attempt(task, execution) : spareAttempts.removeLast();
    attempt.reuseFor(task, execution);
    attempt.time.set(task.timestamp, clock.now(), id);
    task.attempt = attempt;
    if (slotsAtDispatch) {
      commits.reserve();
    }
    return attempt;
  }

  /** Whether an attempt that has finished may leave its core. */
  boolean hasCommitSlot() {
    return slotsAtDispatch || !commits.isFull();
  }

  /** Frees what an attempt held, once its values have been restored. */
  void aborted(Attempt attempt) {
    Core core = attempt.core;
    if (core == null) {
      commits.removeAborted(attempt);
    } else {
      core.rollBack(attempt);
      if (slotsAtDispatch) {
        commits.cancelReservation();
      } else if (!commits.isFull()) {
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
      realm.irrevocableTasks.add(task);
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
    machine.dependences.closed(attempt);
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
