package io.jspex.internal.hwmodel.htm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.RepairableBody;
import io.jspex.internal.hwmodel.repair.Block;
import io.jspex.internal.hwmodel.repair.Buffers;
import io.jspex.internal.hwmodel.repair.Root;
import io.jspex.internal.hwmodel.repair.TrackingPredictor;
import io.jspex.internal.hwmodel.repair.Word;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * "RETCON: Transactional Repair Without Replay", Blundell, Raghavan and Martin, 2009. A transaction
 * lets others take the blocks on which its core has seen conflicts, and computes on a snapshot of
 * them. Before it commits it fetches them again, checks that its branches would have gone the same
 * way, and adds each word's change to the stores and registers that were derived from it.
 *
 * <p>The paper leaves these open:
 *
 * <ul>
 *   <li>Both cores of a conflict learn from it. A block that was accessed eagerly stays eager.
 *   <li>A store to a tracked block is buffered even if it is concrete. If the buffer is full, the
 *       transaction starts again without tracking.
 *   <li>A request for a block that is on its way to a committer queues at the directory, so it
 *       cannot abort the committer until a hop after the block has arrived.
 *   <li>A stale snapshot may lead the body astray, so it is checked now and then, at no cost.
 * </ul>
 */
final class Repair {
  /** Instead of a number of cycles: a constraint has failed, on {@link #violated}. */
  static final long VIOLATED = -2;

  /** Instead of a number of cycles: every block is held, and every store is in the cache. */
  static final long READY = -3;

  private static final int INSTRUCTIONS_BETWEEN_CHECKS = 10_000;
  private static final long NOT_YET = -1;

  final Buffers buffers;

  /** Off for the rest of a transaction whose stores have overflowed. */
  boolean tracks;

  private final Transaction owner;
  private final RepairableBody body;
  private final RepairUnit unit;
  private final Conflicts conflicts;
  private final Chip chip;
  private final Multiprocessor machine;

  private long checkedAt;
  private long attemptStart;
  private long commitStart = NOT_YET;

  // How far the commit has got with the blocks.
  private int fetched;
  private int checked;
  private int drained;
  private int lost;

  private @Nullable Root violated;

  Repair(TransactionalMemory htm, RepairUnit unit, Transaction owner, RepairableBody body) {
    this.unit = unit;
    this.owner = owner;
    this.body = body;
    conflicts = htm.conflicts;
    machine = htm.machine;
    chip = machine.chip;
    buffers = new Buffers(unit.settings, body);
  }

  Buffers.Route routeOf(long line, long address, int size, boolean write) {
    buffers.follow(predictor());
    return write
        ? buffers.routeOfStore(line, address, size)
        : buffers.routeOfLoad(
            line, address, size, tracks && predictor().tracks(line) && !owner.footprint.has(line));
  }

  /** Performs an access that the cache never sees. */
  void accessBuffers(long line, long address, int size, boolean write, int site) {
    machine.count(chip.accesses, site);
    unit.bufferAccesses.increment();
    if (write) {
      buffers.store(line, address, size, site);
    } else {
      buffers.load(line, address, size, site);
    }
  }

  boolean isCheckDue(long instructions) {
    return instructions - checkedAt >= INSTRUCTIONS_BETWEEN_CHECKS;
  }

  /** Whether a commit now would break a constraint. */
  boolean isDoomed(long instructions) {
    checkedAt = instructions;
    buffers.follow(predictor());
    for (int i = 0; i < buffers.blocks.size(); i++) {
      if (!satisfies(buffers.blocks.get(i))) {
        return true;
      }
    }
    return false;
  }

  Root violated() {
    return Objects.requireNonNull(violated);
  }

  private boolean satisfies(Block block) {
    for (int i = 0; i < block.roots.size(); i++) {
      Root root = block.roots.get(i);
      root.change = body.changeSince(root.op);
      if (root.change != 0 && commitStart != NOT_YET) {
        predictor().sawChange(root.address);
      }
      if (!root.allows(root.change)) {
        violated = root;
        predictor().sawViolation(block.line);
        return false;
      }
    }
    return true;
  }

  /**
   * Does the next part of the paper's Figure 7.
   *
   * @return the cycles until the part after, or a negative constant of this class or of {@link
   *     Conflicts}
   */
  long prepareCommit() {
    if (commitStart == NOT_YET) {
      commitStart = chip.clock.now();
      buffers.follow(predictor());
    }
    int blocks = buffers.blocks.size();
    while (checked < blocks) {
      long cycles = unit.settings.ideal() ? fetchAll() : checked == fetched ? fetchNext() : 0;
      if (cycles != 0) {
        return cycles;
      } else if (!accept(buffers.blocks.get(checked++))) {
        return VIOLATED;
      }
    }
    while (drained < blocks) {
      long cycles = drainNext();
      if (cycles != 0) {
        return cycles;
      }
    }
    return READY;
  }

  private long fetchAll() {
    while (fetched < buffers.blocks.size()) {
      if (fetchNext() == Conflicts.STALLED) {
        return Conflicts.STALLED;
      }
    }
    long wait = buffers.blocks.get(checked).arrival - chip.clock.now();
    return wait > 0 ? wait : 0;
  }

  /** Takes a tracked block back, with leave to write it if it has stores. */
  private long fetchNext() {
    Block block = buffers.blocks.get(fetched);
    long cycles = 0;
    if (block.isTracked()) {
      boolean write = !block.stores.isEmpty();
      Word word = write ? block.stores.get(0) : block.roots.get(0);
      cycles = conflicts.resolve(owner, word.address, word.size, write, word.site);
      if (cycles == Conflicts.STALLED) {
        return cycles;
      }
      lost += chip.memory.servesLocally(owner.core(), block.line, false) ? 0 : 1;
      if (!chip.memory.servesLocally(owner.core(), block.line, write)) {
        cycles += accessCache(block, word, write);
      }
      block.arrival = cycles == 0 ? 0 : chip.clock.now() + cycles;
      hold(block.roots, false);
      hold(block.stores, true);
    }
    fetched++;
    return cycles;
  }

  private boolean accept(Block block) {
    if (!satisfies(block)) {
      return false;
    }
    for (int i = 0; i < block.roots.size(); i++) {
      body.refresh(block.roots.get(i).op);
    }
    return true;
  }

  private long drainNext() {
    Block block = buffers.blocks.get(drained);
    long cycles = 0;
    if (!block.isTracked() && !block.stores.isEmpty()) {
      Word word = block.stores.get(0);
      cycles = conflicts.resolve(owner, word.address, word.size, true, word.site);
      if (cycles == Conflicts.STALLED) {
        return cycles;
      }
      hold(block.stores, true);
    }
    boolean fetches =
        !block.stores.isEmpty() && !chip.memory.servesLocally(owner.core(), block.line, true);
    for (int i = 0; i < block.stores.size(); i++) {
      cycles += accessCache(block, block.stores.get(i), true);
    }
    if (fetches && !unit.settings.ideal()) {
      block.arrival = chip.clock.now() + cycles;
    }
    drained++;
    return unit.settings.ideal() ? 0 : cycles;
  }

  private int accessCache(Block block, Word word, boolean write) {
    chip.counters.chargeTo(word.site);
    int latency = chip.memory.access(owner.core(), block.line, word.size, write, AccessKind.MISC);
    chip.counters.chargeTo(Counters.NO_SITE);
    return latency;
  }

  private void hold(ObjectArrayList<? extends Word> words, boolean write) {
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      owner.hold(word.address, word.size, write, word.site);
    }
  }

  /** How long a request for a line must wait before it can reach this committer. */
  long cyclesOutOfReach(long line) {
    Block block = buffers.find(line);
    return block == null || block.arrival == 0
        ? 0
        : block.arrival + unit.forwardingCycles - chip.clock.now();
  }

  /** Just before the body commits. */
  void apply() {
    int registers = buffers.repair();
    if (buffers.changedAnything()) {
      machine.count(unit.repaired, owner.site);
    }
    unit.cycles.add(chip.clock.now() - commitStart);
    unit.transactionCycles.add(chip.clock.now() - attemptStart);
    if (machine.isCounting()) {
      unit.lostBlocks.recordValue(lost);
      unit.trackedBlocks.recordValue(buffers.trackedBlocks());
      unit.registers.recordValue(registers);
      unit.stores.recordValue(buffers.bufferedStores());
      unit.constraints.recordValue(buffers.constraints());
    }
  }

  void open() {
    attemptStart = chip.clock.now();
  }

  void clear() {
    buffers.clear();
    checkedAt = 0;
    commitStart = NOT_YET;
    fetched = 0;
    checked = 0;
    drained = 0;
    lost = 0;
  }

  private TrackingPredictor predictor() {
    return unit.predictorOf(owner.core());
  }
}
