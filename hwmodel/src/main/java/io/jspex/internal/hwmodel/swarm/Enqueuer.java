package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.XorShift128P;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import java.util.List;

/**
 * Chooses a tile for each new task and sends it there. Whether the tile has a slot is settled when
 * the task is sent, not when it arrives, so a parent learns of a refusal at that enqueue.
 */
final class Enqueuer {
  /** The size of a task-queue entry in the paper's Table 2. */
  static final int DESCRIPTOR_BYTES = 51;

  private final Chip chip;
  private final SwarmSettings settings;
  private final SwarmCounters counters;
  private final Tile[] tiles;
  private final XorShift128P random;
  private long sequence;
  private int refusalCycles;

  Enqueuer(Chip chip, SwarmSettings settings, SwarmCounters counters, Tile[] tiles) {
    this.chip = chip;
    this.settings = settings;
    this.counters = counters;
    this.tiles = tiles;
    random = new XorShift128P(settings.seed());
  }

  QueuedTask place(TaskDescriptor descriptor, Realm realm) {
    boolean byHint =
        settings.byObject()
            ? !(descriptor instanceof Spawner)
            : settings.placeByHints() && descriptor.hasHint();
    long hint = byHint && descriptor.hasHint() ? descriptor.hint() : QueuedTask.NO_HINT;
    long draw = byHint ? BitMixer.mix64(hint + BitMixer.mix64(settings.seed())) : random.nextLong();
    // By core, so that a partly filled tile gets its fair share.
    int core = realm.firstCore() + (int) (((draw >>> 32) * realm.cores) >>> 32);
    long timestamp = settings.ordered() ? descriptor.timestamp() : 0;
    QueuedTask task =
        new QueuedTask(descriptor, timestamp, sequence++, tiles[chip.topology.tileOf(core)]);
    task.object = hint;
    if (extraArgumentBytes(task) > 0) {
      task.argumentAddress = chip.addresses.placeApart(extraArgumentBytes(task));
    }
    return task;
  }

  /** Fills the queues with a region's first tasks, which costs nothing. */
  void seed(List<? extends TaskDescriptor> roots, Realms realms) {
    for (TaskDescriptor root : roots) {
      QueuedTask task = place(root, realms.of(root));
      task.tile.queue.overflow.add(task);
    }
    for (Tile tile : tiles) {
      TaskQueue queue = tile.queue;
      while (queue.overflow.size() > 0 && tile.spiller.isBelowThreshold()) {
        QueuedTask task = queue.overflow.get(0);
        queue.take(task);
        queue.admit(task, 0);
      }
      for (int i = 0; i < queue.overflow.size(); i++) {
        queue.assignSpillAddress(queue.overflow.get(i));
      }
    }
  }

  /**
   * Sends a task from a tile.
   *
   * @param mayOverflow whether the parent is the GVT task, whose children are never refused
   * @return false if the task was refused
   */
  boolean send(QueuedTask task, int fromTile, boolean mayOverflow) {
    Tile tile = task.tile;
    int latency = chip.mesh.send(fromTile, tile.id, DESCRIPTOR_BYTES, Traffic.ENQUEUE);
    if (tile.queue.hasRoom()) {
      tile.queue.admit(task, latency);
    } else if (mayOverflow) {
      tile.spiller.overflow(task);
    } else if (tile.queue.canSpill()) {
      tile.queue.waiting.add(task);
      counters.delayedEnqueues.increment();
    } else {
      counters.refusedEnqueues.increment();
      refusalCycles =
          latency + chip.mesh.send(tile.id, fromTile, Mesh.CONTROL_BYTES, Traffic.ENQUEUE);
      return false;
    }
    chip.mesh.send(tile.id, fromTile, Mesh.CONTROL_BYTES, Traffic.ENQUEUE);
    return true;
  }

  /** How long the last refusal took to come back. */
  int refusalCycles() {
    return refusalCycles;
  }

  /** Writes or reads the arguments that do not fit in the descriptor; returns the cycles. */
  long moveArguments(QueuedTask task, int core, boolean write) {
    if (task.argumentAddress == QueuedTask.NOT_IN_MEMORY) {
      return 0;
    }
    long cycles = write ? chip.allocationCycles : 0;
    for (int offset = 0; offset < extraArgumentBytes(task); offset += Long.BYTES) {
      long line = chip.memory.lineOf(task.argumentAddress + offset);
      cycles += Math.max(1, chip.memory.access(core, line, Long.BYTES, write, AccessKind.MISC));
    }
    return cycles;
  }

  private int extraArgumentBytes(QueuedTask task) {
    int words = task.descriptor().argumentWords();
    // One word of the descriptor then points at the rest.
    return words > settings.argumentWords()
        ? (words - Math.max(0, settings.argumentWords() - 1)) * Long.BYTES
        : 0;
  }
}
