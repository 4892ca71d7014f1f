package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.DirectCore;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Swarm: a tiled multicore that runs tiny timestamped tasks out of order, aborts selectively and
 * commits in batches. From "A Scalable Architecture for Ordered Parallelism", Jeffrey, Subramanian,
 * Yan, Emer and Sanchez, 2015.
 *
 * <p>With other parts it is Chronos ({@link ObjectDependences}) or Nexion ({@link Realms}).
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
  private static final int REPORTS_FOR_EACH_COUNT = 64;

  final Chip chip;
  final SwarmSettings settings;
  final SwarmCounters counters;
  final Tile[] tiles;
  final Dependences dependences;
  final Aborter aborter;
  final Enqueuer enqueuer;
  final Realms realms;

  private Monitor monitor = (committed, waiting) -> true;
  private @Nullable QueuedTask exclusive;
  private long reports;
  private long waitingTasks;

  public SwarmMachine(Chip chip) {
    this.chip = chip;
    settings = SwarmSettings.of(chip.settings);
    counters = new SwarmCounters(chip, settings);
    tiles = new Tile[chip.topology.tiles()];
    dependences = settings.byObject() ? new ObjectDependences(this) : new LineDependences(this);
    aborter = new Aborter(this);
    enqueuer = new Enqueuer(chip, settings, counters, tiles);
    realms = new Realms(this);
    for (int id = 0; id < tiles.length; id++) {
      tiles[id] = new Tile(this, id);
    }
    realms.divide(List.of());
  }

  @Override
  public void runTasks(List<? extends TaskDescriptor> roots, Monitor progress) {
    if (roots.isEmpty()) {
      return;
    }
    monitor = progress;
    dependences.beginRegion();
    realms.divide(roots);
    enqueuer.seed(roots, realms);
    roots.clear();
    startArbiters();
    while (chip.clock.fireNext()) {
      if (exclusive != null) {
        runAlone(exclusive);
      }
    }
    settle();
  }

  private void startArbiters() {
    for (Realm realm : realms.all) {
      realm.arbiter.start();
    }
  }

  @Override
  public @Nullable String fault(IntFunction<String> sourceLines) {
    return dependences.fault(sourceLines);
  }

  boolean isExclusive() {
    return exclusive != null;
  }

  /** Undoes all speculative work, and holds the machine for an irrevocable task. */
  void makeExclusive(QueuedTask task) {
    task.tile.realm.irrevocableTasks.remove(task);
    settle();
    exclusive = task;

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
      startArbiters();
      for (Tile tile : tiles) {
        tile.wake();
      }
    } else {
      abandon();
    }
  }

  private void enqueueDirectly(TaskDescriptor descriptor, QueuedTask parent, Core core) {
    QueuedTask child = enqueuer.place(descriptor, parent.tile.realm);
    chip.clock.advance(settings.enqueueCycles() + enqueuer.moveArguments(child, core.id, true));
    enqueuer.send(child, parent.tile.id, true);
  }

  /** Ends the region early: undoes all speculative work and drops every task. */
  void abandon() {

    abortEverything(AbortCause.EXCEPTION);
    for (Realm realm : realms.all) {
      while (realm.irrevocableTasks.size() > 0) {
        realm.irrevocableTasks.remove(realm.irrevocableTasks.get(0));
      }
    }
    for (Tile tile : tiles) {
      tile.queue.dropAll();
    }
  }

  private void abortEverything(AbortCause cause) {
    for (Realm realm : realms.all) {
      realm.arbiter.stop();
    }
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
    realms.forgetEdges();
  }

  boolean reportProgress() {
    // The count visits every tile, and arbiters can report every few cycles.
    if (reports++ % REPORTS_FOR_EACH_COUNT == 0) {
      waitingTasks = countWaitingTasks();
    }
    return !dependences.hasFault()
        && monitor.keepRunning(chip.committedTasks.value(), waitingTasks);
  }

  private long countWaitingTasks() {
    long waiting = 0;
    for (Realm realm : realms.all) {
      waiting += realm.irrevocableTasks.size();
    }
    for (Tile tile : tiles) {
      waiting += tile.queue.occupied() + tile.queue.overflow.size();
    }
    return waiting;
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
