package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.conflict.H3Hash;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.DirectCore;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Swarm: a tiled multicore that runs tiny timestamped tasks out of order, aborts selectively and
 * commits in batches. From "A Scalable Architecture for Ordered Parallelism", Jeffrey, Subramanian,
 * Yan, Emer and Sanchez, 2015.
 *
 * <p>Two additions to the paper; {@code docs/swarm.md} lists the smaller choices.
 *
 * <ul>
 *   <li>The earliest task of the machine can use one reserved task-queue slot, and can abort a
 *       stalled task for its core. Without these, tiny queues deadlock.
 *   <li>The hardware has no irrevocable tasks. Here one waits until it is the earliest, aborts all
 *       other work, and runs alone, because it may touch memory that no signature sees.
 * </ul>
 */
public final class SwarmMachine implements Machine {
  final Chip chip;
  final SwarmSettings settings;
  final SwarmCounters counters;
  final Tile[] tiles;
  final ConflictDetector detector;
  final Aborter aborter;
  final Enqueuer enqueuer;
  final Arbiter arbiter;

  /** Undone, and waiting in memory to be the earliest. */
  final TaskHeap irrevocableTasks = new TaskHeap();

  private Monitor monitor = (committed, waiting) -> true;
  private @Nullable QueuedTask exclusive;

  public SwarmMachine(Chip chip) {
    this.chip = chip;
    settings = SwarmSettings.of(chip.settings);
    counters = new SwarmCounters(chip);
    tiles = new Tile[chip.topology.tiles()];
    detector = new ConflictDetector(chip, settings, counters, tiles);
    aborter = new Aborter(chip, counters, detector);
    enqueuer = new Enqueuer(chip, settings, counters, tiles);
    arbiter = new Arbiter(this);
    H3Hash hash = new H3Hash(settings.signatureBits(), settings.signatureWays(), settings.seed());
    for (int id = 0; id < tiles.length; id++) {
      tiles[id] = new Tile(this, id, hash);
    }
  }

  @Override
  public void runTasks(List<? extends TaskDescriptor> roots, Monitor progress) {
    if (roots.isEmpty()) {
      return;
    }
    monitor = progress;
    for (Tile tile : tiles) {
      tile.canaries.reset();
      for (Core core : tile.cores) {
        core.beginRegion();
      }
    }
    enqueuer.seed(roots);
    roots.clear();
    arbiter.start();
    while (chip.clock.fireNext()) {
      if (exclusive != null) {
        runAlone(exclusive);
      }
    }
    settle();
  }

  boolean isExclusive() {
    return exclusive != null;
  }

  /** Undoes all speculative work, and holds the machine for an irrevocable task. */
  void makeExclusive(QueuedTask task) {
    irrevocableTasks.remove(task);
    settle();
    exclusive = task;
    arbiter.stop();
    abortEverything(AbortCause.IRREVOCABLE);
  }

  private void runAlone(QueuedTask task) {
    Core core = task.tile.cores[0];
    while (!core.isIdle()) {
      chip.clock.fireNext();
    }
    core.beginDirect();
    chip.counters.chargeTo(task.irrevocableSite);
    counters.irrevocableTasks.increment();
    chip.counters.chargeTo(Counters.NO_SITE);
    chip.committedTasks.increment();
    counters.commitTimes.add(chip.clock.now());
    long instructionsBefore = chip.instructions.value();
    chip.addresses.startLine(core.id);
    chip.clock.advance(settings.dequeueCycles() + enqueuer.moveArguments(task, core.id, false));
    DirectCore sink = new DirectCore(chip, core.id, child -> enqueueDirectly(child, task, core));
    boolean returned = task.descriptor().runIrrevocably(sink);
    chip.clock.advance(settings.finishCycles());
    counters.taskLengths.recordValue(chip.instructions.value() - instructionsBefore);
    core.endDirect();
    settle();
    exclusive = null;
    if (returned && reportProgress()) {
      arbiter.start();
      for (Tile tile : tiles) {
        tile.wake();
      }
    } else {
      abandon();
    }
  }

  private void enqueueDirectly(TaskDescriptor descriptor, QueuedTask parent, Core core) {
    QueuedTask child = enqueuer.place(descriptor);
    chip.clock.advance(settings.enqueueCycles() + enqueuer.moveArguments(child, core.id, true));
    enqueuer.send(child, parent.tile.id, true);
  }

  /** Ends the region early: undoes all speculative work and drops every task. */
  void abandon() {
    arbiter.stop();
    abortEverything(AbortCause.EXCEPTION);
    while (irrevocableTasks.size() > 0) {
      irrevocableTasks.remove(irrevocableTasks.get(0));
    }
    for (Tile tile : tiles) {
      tile.queue.dropAll();
    }
  }

  private void abortEverything(AbortCause cause) {
    VirtualTime never = new VirtualTime();
    never.setLatest();
    AttemptBatch attempts = new AttemptBatch();
    for (Tile tile : tiles) {
      tile.commits.collectBefore(never, attempts);
      for (Core core : tile.cores) {
        Attempt running = core.attempt();
        if (running != null) {
          attempts.add(running);
        }
      }
    }
    aborter.abortAll(attempts, cause);
  }

  boolean reportProgress() {
    long waiting = irrevocableTasks.size();
    for (Tile tile : tiles) {
      waiting += tile.queue.occupied() + tile.queue.overflow.size();
    }
    return monitor.keepRunning(chip.committedTasks.value(), waiting);
  }

  @Override
  public OpSink beginSerial() {
    tiles[0].cores[0].beginDirect();
    return DirectCore.withoutTasks(chip);
  }

  @Override
  public void endSerial() {
    tiles[0].cores[0].endDirect();
    settle();
  }

  @Override
  public void settle() {
    for (Tile tile : tiles) {
      for (Core core : tile.cores) {
        core.charge();
      }
    }
  }
}
