package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chronos's dependences: each task declares one object, all of whose tasks run on one tile, one at
 * a time. So no address is ever compared, and the caches need no coherence. From "Chronos:
 * Efficient Speculative Parallelism for Accelerators", Abeydeera and Sanchez, 2020.
 *
 * <p>Conflicts are found at dispatch, and the newcomer waits for the rollbacks. A task whose object
 * is busy steps aside for later ones. An element's pipeline is taken as several contexts, which
 * share only its cache port. {@code docs/chronos.md} lists the smaller choices.
 */
@SuppressWarnings("ReferenceEquality")
final class ObjectDependences implements Dependences {
  private static final String LOCATION = "the tasks' object";

  /** An object that has tasks in flight. They are pooled. */
  private static final class Holding {
    /** Running or finished, earliest first. */
    final ObjectArrayList<Attempt> started = new ObjectArrayList<>();

    /** The GVT does not see these, so a task no later than them is always running or idle. */
    final TaskHeap parked = new TaskHeap();

    @Nullable Attempt running;
  }

  private final SwarmMachine machine;
  private final Chip chip;
  private final boolean speculative;
  private final int contexts;
  private final int undoEntries;
  private final @Nullable Ownership ownership;
  private final Counter portWaits;
  private final Counter undoOverflows;
  private final LongObjectHashMap<Holding> holdings = new LongObjectHashMap<>();
  private final ObjectArrayList<Holding> spare = new ObjectArrayList<>();

  /** By each element's first context. */
  private final long[] portFreeAt;

  private long rollbackWait;

  ObjectDependences(SwarmMachine machine) {
    this.machine = machine;
    chip = machine.chip;
    speculative = machine.settings.rollsBack();
    contexts = chip.settings.integer("chronos.contexts");
    undoEntries = chip.settings.integer("chronos.undo_entries");
    ownership = chip.settings.flag("chronos.check_ownership") ? new Ownership() : null;
    portWaits = chip.counters.counter("port.wait_cycles");
    undoOverflows = chip.counters.counter("undo.overflows");
    portFreeAt = new long[chip.topology.cores()];
  }

  @Override
  public void beginRegion() {
    if (ownership != null) {
      ownership.clear();
    }
  }

  @Override
  public boolean admits(QueuedTask task) {
    rollbackWait = 0;
    Holding holding = task.isSpawner() ? null : holdings.get(task.object);
    if (holding == null) {
      return true;
    }
    Attempt running = holding.running;
    if (running != null && (!speculative || running.time.timestamp <= task.timestamp)) {
      holding.parked.add(task);
      return false;
    }
    ObjectArrayList<Attempt> started = holding.started;
    int first = started.size();
    while (first > 0 && started.get(first - 1).time.timestamp > task.timestamp) {
      first--;
    }
    if (first < started.size()) {
      doomForObject(started.get(first), task);
      rollbackWait = machine.aborter.rollBack();
    }
    return true;
  }

  private void doomForObject(Attempt victim, QueuedTask cause) {
    int site = victim.task.descriptor().site();
    victim.blamed = chip.sharing.add(Kind.TRUE_SHARING, LOCATION, site, cause.descriptor().site());
    machine.aborter.doom(victim, AbortCause.OBJECT, site);
  }

  @Override
  public long opened(Attempt attempt, int core) {
    attempt.allocations.elementsCount = 0;
    if (!attempt.task.isSpawner()) {
      Holding holding = holdings.get(attempt.task.object);
      if (holding == null) {
        holding = spare.isEmpty() ? new Holding() : spare.removeLast();
        holdings.put(attempt.task.object, holding);
      }
      holding.started.add(attempt);
      holding.running = attempt;
    }
    return rollbackWait;
  }

  @Override
  public long access(Attempt attempt, int core, long address, int size, boolean write, int site) {
    if (ownership != null && !isFresh(attempt, address)) {
      ownership.check(attempt.task.object, address, size, write, site, attempt.execution);
    }
    attempt.log.add(address, size, write, site, 0);
    int port = core - (core - attempt.task.tile.cores[0].id) % contexts;
    long wait = Math.max(0, portFreeAt[port] - chip.clock.now());
    portFreeAt[port] = chip.clock.now() + wait + 1;
    portWaits.add(wait);
    AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
    return wait
        + Chip.stallOf(chip.memory.access(core, chip.memory.lineOf(address), size, write, kind));
  }

  @Override
  public void allocated(Attempt attempt, long address, long bytes) {
    LongArrayList ranges = attempt.allocations;
    if (!ranges.isEmpty() && ranges.get(ranges.size() - 1) == address) {
      ranges.set(ranges.size() - 1, address + bytes);
    } else {
      ranges.add(address, address + bytes);
    }
  }

  /** A task may build an argument for a child of another object. */
  private static boolean isFresh(Attempt attempt, long address) {
    LongArrayList ranges = attempt.allocations;
    for (int i = ranges.size() - 2; i >= 0; i -= 2) {
      if (address >= ranges.get(i) && address < ranges.get(i + 1)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void finished(Attempt attempt) {
    if (attempt.task.isSpawner()) {
      return;
    }
    int stores = 0;
    for (int i = 0; speculative && i < attempt.log.count(); i++) {
      stores += attempt.log.isWrite(i) ? 1 : 0;
    }
    undoOverflows.add(stores > undoEntries ? 1 : 0);
    Holding holding = holdings.get(attempt.task.object);
    holding.running = null;
    settle(attempt.task, holding);
  }

  /** The next attempt on the object has seen the victim's stores, and is undone before it. */
  @Override
  public void rollBack(Attempt victim) {
    if (victim.task.isSpawner()) {
      return;
    }
    ObjectArrayList<Attempt> started = holdings.get(victim.task.object).started;
    int next = indexOf(started, victim) + 1;
    if (next < started.size() && !started.get(next).doomed) {
      doomForObject(started.get(next), victim.task);
      started.get(next).awaitedBy = victim;
    }
    for (int i = victim.log.count() - 1; i >= 0; i--) {
      if (victim.log.isWrite(i)) {
        long line = chip.memory.lineOf(victim.log.address(i));
        victim.rollbackCycles += chip.memory.writeFromTile(victim.task.tile.id, line);
      }
    }
  }

  /** Attempts commit from the front and abort from the back. */
  private static int indexOf(ObjectArrayList<Attempt> started, Attempt attempt) {
    int index = started.get(0) == attempt ? 0 : started.size() - 1;
    while (started.get(index) != attempt) {
      index--;
    }
    return index;
  }

  @Override
  public void closed(Attempt attempt) {
    if (attempt.task.isSpawner()) {
      return;
    }
    Holding holding = holdings.get(attempt.task.object);
    holding.started.removeAt(indexOf(holding.started, attempt));
    if (holding.running == attempt) {
      holding.running = null;
      settle(attempt.task, holding);
    } else {
      forgetIfUnused(attempt.task, holding);
    }
  }

  @Override
  public void dropped(QueuedTask task) {
    Holding holding = task.batch != null || task.isSpawner() ? null : holdings.get(task.object);
    if (holding != null && holding.running == null) {
      settle(task, holding);
    }
  }

  /** Nothing runs on the object, so its earliest parked task gets its chance. */
  private void settle(QueuedTask last, Holding holding) {
    QueuedTask next = holding.parked.earliest();
    if (next != null) {
      holding.parked.remove(next);
      next.tile.queue.addIdle(next);
      next.tile.wake();
    }
    forgetIfUnused(last, holding);
  }

  private void forgetIfUnused(QueuedTask last, Holding holding) {
    if (holding.started.isEmpty() && holding.parked.size() == 0) {
      spare.add(holdings.remove(last.object));
    }
  }

  @Override
  public boolean hasFault() {
    return ownership != null && ownership.isViolated();
  }

  @Override
  public @Nullable String fault(IntFunction<String> sourceLines) {
    return ownership == null ? null : ownership.describeViolation(sourceLines);
  }
}
