package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.TransactionBody;
import io.jspex.internal.hwmodel.repair.RepairSettings;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hardware transactional memory with strong isolation, in three forms.
 *
 * <ul>
 *   <li><b>Undo log, the oldest wins:</b> the baseline of "RETCON: Transactional Repair Without
 *       Replay", Blundell, Raghavan and Martin, 2009. An access stalls while an older transaction
 *       holds its line, and then aborts the younger holders. A plain access is as old as its first
 *       conflict. {@link Repair} adds the rest of that paper.
 *   <li><b>Undo log, the requester wins,</b> within the L1, as best-effort processors do.
 *   <li><b>Write buffer:</b> a commit, or a plain store, aborts whoever used its lines. Commits
 *       take effect at once and in parallel; the core then pays for its lines one by one.
 * </ul>
 *
 * <p>Every transaction first reads a lock: the one that it elides, or the global fallback lock.
 * Taking that lock therefore aborts it. The holder of the fallback lock is irrevocable; it wins all
 * conflicts, and so stays isolated from plain accesses too, which real processors do not promise.
 * {@code docs/htm.md} lists the smaller choices.
 */
public final class TransactionalMemory {
  private static final int LOCK_WAITS_FOR_EACH_CORE = 4;

  final Multiprocessor machine;
  final HtmSettings settings;
  final HtmCounters counters;
  final Conflicts conflicts;
  final @Nullable RepairUnit repairUnit;

  /** A transaction that has found its lock held this often queues for it, so as not to starve. */
  final int mostLockWaits;

  private final SplittableRandom random;
  private long ages;

  public TransactionalMemory(Multiprocessor machine) {
    this.machine = machine;
    Chip chip = machine.chip;
    settings = HtmSettings.of(chip.settings);
    RepairSettings repair = RepairSettings.of(chip.settings);
    counters = new HtmCounters(chip, repair != null);
    repairUnit = repair == null ? null : new RepairUnit(chip, repair);
    conflicts = new Conflicts(machine, settings, counters, repairUnit);
    mostLockWaits = settings.retries() + LOCK_WAITS_FOR_EACH_CORE * chip.topology.cores();
    random = new SplittableRandom(chip.settings.number("seed"));
  }

  public Transaction transactionsOf(ModelThread thread, TransactionBody body) {
    return new Transaction(this, thread, body);
  }

  /** The supplier names whatever the thread is about to access. */
  public PlainAccesses plainAccessesOf(ModelThread thread, Supplier<String> location) {
    return new PlainAccesses(this, thread, location);
  }

  public AbortLog abortLog() {
    return counters.abortLog;
  }

  /** Forgets everything that has been counted so far. */
  public void resetCounts() {
    machine.setCounting(machine.isCounting());
    machine.chip.counters.reset();
    machine.chip.sharing.clear();
    machine.chip.timeline.clear();
    counters.reset();
    if (repairUnit != null) {
      repairUnit.reset();
    }
  }

  long nextAge() {
    return ages++;
  }

  /** A random wait, so that transactions which aborted together do not retry together. */
  long backoff(int aborts) {
    long longest = settings.backoffCycles() * settings.backoff().factor(Math.max(1, aborts));
    return longest == 0 ? 0 : random.nextLong(longest + 1);
  }
}
