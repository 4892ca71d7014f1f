package io.jspex.internal.hwmodel.loops.stm;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;

/**
 * The cycles of the STM's own operations: instructions, at one a cycle, and the stalls of their
 * accesses to the locks and to the table of counters.
 */
final class StmCosts {
  private static final int ROW_BYTES = 2 * Long.BYTES;

  private final Chip chip;
  private final Counter instructions;

  /** False if there is no STM, and so nothing costs anything. */
  private final boolean charges;

  /** The plain STM has a global clock in place of the table; it also says whose turn it is. */
  private final boolean hasClock;

  private final int begin;
  private final int read;
  private final int write;
  private final int forward;
  private final int commit;
  private final int commitEach;
  private final int abort;
  private final int stripeShift;
  private final int lockMask;
  private final long locks;
  private final long table;

  StmCosts(Chip chip, Counter instructions) {
    this.chip = chip;
    this.instructions = instructions;
    Settings settings = chip.settings;
    charges = !settings.choice("stm.system").equals("none");
    hasClock = settings.choice("stm.system").equals("plain");
    begin = settings.integer("stm.cost.begin");
    read = settings.integer("stm.cost.read");
    write = settings.integer("stm.cost.write");
    forward = settings.integer("stm.cost.forward");
    commit = settings.integer("stm.cost.commit");
    commitEach = settings.integer("stm.cost.commit_write");
    abort = settings.integer("stm.cost.abort");
    stripeShift = Integer.numberOfTrailingZeros(settings.integer("stm.lock_bytes"));
    lockMask = settings.integer("stm.locks") - 1;
    table = chip.addresses.placeApart((long) ROW_BYTES * chip.topology.cores());
    locks = chip.addresses.placeApart((lockMask + 1L) * Long.BYTES);
  }

  /** A stripe is as many aligned bytes as one lock covers. */
  long stripeOf(long address) {
    return address >>> stripeShift;
  }

  int lockOf(long stripe) {
    return (int) stripe & lockMask;
  }

  private int execute(int count) {
    instructions.add(charges ? count : 0);
    return charges ? count : 0;
  }

  private int touch(int core, long address, boolean forWrite) {
    long line = chip.memory.lineOf(address);
    return charges
        ? Chip.stallOf(chip.memory.access(core, line, Long.BYTES, forWrite, AccessKind.MISC))
        : 0;
  }

  private int touchLock(int core, long address, boolean forWrite) {
    return touch(core, locks + (long) lockOf(stripeOf(address)) * Long.BYTES, forWrite);
  }

  private long rowOf(int thread) {
    return hasClock ? table : table + (long) thread * ROW_BYTES;
  }

  int begin(int core) {
    return execute(begin) + (hasClock ? touch(core, table, false) : 0);
  }

  /** A load or a store, without the data itself. An object that is still private has no lock. */
  int access(int core, Attempt attempt, boolean isStore) {
    int cycles = execute(isStore ? write : read);
    return attempt.iteration().isPrivate()
        ? cycles
        : cycles + touchLock(core, attempt.address(), isStore);
  }

  int forward() {
    return execute(forward);
  }

  int abort() {
    return execute(abort);
  }

  /** A thread says that it has finished a transaction. */
  int finish(int core) {
    return hasClock ? 0 : touch(core, rowOf(core), true);
  }

  /** The commit test, which reads the table up to the first row that fails. */
  int test(int core, int rowsPassed) {
    int threads = chip.topology.cores();
    long last = rowOf(rowsPassed < threads ? rowsPassed : threads - 1);
    int cycles = 0;
    for (long line = table; line <= last; line += chip.memory.lineSize()) {
      cycles += touch(core, line, false);
    }
    return cycles;
  }

  /** Writes each word back and frees its lock, one after the other. */
  long commit(Transaction transaction) {
    int core = transaction.thread.id;
    long cycles = execute(commit);
    for (int datum = 0; datum < transaction.written; datum++) {
      cycles += execute(commitEach);
    }
    for (int entry = 0; entry < transaction.writes.size(); entry++) {
      long address = Words.addressOf(transaction.writes.word(entry));
      cycles += touch(core, address, true) + touchLock(core, address, true);
    }
    return cycles + touch(core, rowOf(core), true);
  }
}
