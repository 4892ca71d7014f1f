package io.jspex.internal.hwmodel.loops.stm;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.SharingLog;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The paper's baseline, after TinySTM: addresses hash to versioned locks, a store takes its lock at
 * once, and loads are invisible until their transaction validates them.
 *
 * <p>Our choices: transactions commit in order, and the later of two loses every contest for a
 * lock. One validates when it meets a version newer than its snapshot, and when it becomes the
 * oldest. A load is atomic, so its two checks of the version always agree.
 */
final class PlainProtocol implements Protocol {
  /** What the locks know of one thread's transaction. */
  private static final class Locks {
    final KeyLog held = new KeyLog();
    final KeyLog read = new KeyLog();
    long snapshot;

    // Set if a lock that it read has a new version, so that its next validation will fail.
    SharingLog.@Nullable Tally staleBlame;
    boolean staleByAlias;
    int staleSite;
  }

  private final OrderedStm stm;
  private final Locks[] byThread;
  private final long[] versions;
  private final LongObjectHashMap<Transaction> owners = new LongObjectHashMap<>();
  private long clock;

  PlainProtocol(OrderedStm stm, Settings settings, int threads) {
    this.stm = stm;
    versions = new long[settings.integer("stm.locks")];
    byThread = new Locks[threads];
    Arrays.setAll(byThread, unused -> new Locks());
  }

  private Locks locksOf(Transaction transaction) {
    return byThread[transaction.thread.id];
  }

  @Override
  public boolean detectsEagerly() {
    return false;
  }

  @Override
  public void begin(Transaction transaction) {
    locksOf(transaction).snapshot = clock;
  }

  @Override
  public int load(Transaction reader, Attempt attempt) {
    if (reader.beginLoad(attempt)) {
      if (!passLocks(reader, attempt, false)) {
        return INTERRUPTED;
      }
      reader.reads.add(attempt.word(), attempt, reader.lastPlace());
    }
    return stm.endLoad(reader, attempt);
  }

  @Override
  public int store(Transaction writer, Attempt attempt) {
    return passLocks(writer, attempt, true) ? stm.buffer(writer, attempt) : INTERRUPTED;
  }

  /** Reads or takes each lock that covers an access; returns false if the transaction aborts. */
  private boolean passLocks(Transaction transaction, Attempt attempt, boolean write) {
    Locks own = locksOf(transaction);
    long last = stm.costs.stripeOf(attempt.address() + attempt.size() - 1);
    for (long stripe = stm.costs.stripeOf(attempt.address()); stripe <= last; stripe++) {
      int lock = stm.costs.lockOf(stripe);
      Transaction owner = owners.get(lock);
      if (owner != null
          && owner.number != transaction.number
          && !contest(transaction, attempt, write, owner, lock)) {
        return false;
      }
      if (versions[lock] > own.snapshot) {
        if (!validate(transaction)) {
          return false;
        }
        own.snapshot = clock;
      }
      if (write) {
        owners.put(lock, transaction);
      }
      (write ? own.held : own.read).add(lock, attempt, transaction.lastPlace());
    }
    return true;
  }

  /** Aborts the later of the two; returns whether that was the owner. */
  private boolean contest(
      Transaction comer, Attempt attempt, boolean write, Transaction owner, int lock) {
    KeyLog held = locksOf(owner).held;
    int ownerSite = held.site(held.entryOf(lock));
    boolean wins = comer.number < owner.number;
    boolean overlaps = (owner.writes.maskIn(attempt.word()) & attempt.mask()) != 0;
    int site = wins ? ownerSite : attempt.site();
    SharingLog.Tally blame =
        stm.run()
            .blame(attempt, attempt.address(), site, wins ? attempt.site() : ownerSite, overlaps);
    StmCounters.Cause real = wins || write ? stm.counters.lock : stm.counters.pendingWrite;
    Transaction loser = wins ? owner : comer;
    stm.abort(loser, overlaps ? real : stm.counters.alias, site, blame);
    loser.thread.retryAfter(wins ? comer.number : owner.number);
    return wins;
  }

  private boolean validate(Transaction transaction) {
    Locks own = locksOf(transaction);
    SharingLog.Tally blame = own.staleBlame;
    if (blame != null) {
      StmCounters.Cause cause = own.staleByAlias ? stm.counters.alias : stm.counters.conflict;
      stm.abort(transaction, cause, own.staleSite, blame);
    }
    return blame == null;
  }

  @Override
  public void reachTurn(Transaction transaction) {
    validate(transaction);
  }

  @Override
  public boolean mayCommit(Transaction transaction) {
    return transaction.number == stm.oldest();
  }

  @Override
  public void release(Transaction transaction, boolean committed) {
    Locks own = locksOf(transaction);
    if (committed) {
      clock++;
      for (long number = transaction.number + 1; number <= stm.newest(); number++) {
        Transaction reader = stm.find(number);
        if (reader != null && locksOf(reader).staleBlame == null && stm.notices()) {
          findStaleLoad(reader, transaction);
        }
      }
    }
    for (int entry = 0; entry < own.held.size(); entry++) {
      int lock = (int) own.held.key(entry);
      owners.remove(lock);
      versions[lock] = committed ? clock : versions[lock];
    }
    own.held.clear();
    own.read.clear();
    own.staleBlame = null;
  }

  /** Works out now what the reader's validation will find, while the writer can still be named. */
  private void findStaleLoad(Transaction reader, Transaction writer) {
    Locks locks = locksOf(reader);
    WriteBuffer writes = writer.writes;
    for (int entry = 0; entry < writes.size(); entry++) {
      Attempt stale = reader.staleReader(writes.word(entry), writes.mask(entry), writer.number);
      if (stale != null) {
        int load = stale.reads.staleAfter(writes.word(entry), writes.mask(entry), writer.number);
        locks.staleSite = stale.reads.site(load);
        markStale(locks, stale, stale.reads.address(load), writes.site(entry), false);
        return;
      }
    }
    KeyLog held = locksOf(writer).held;
    for (int entry = 0; entry < held.size(); entry++) {
      int load = locks.read.entryOf(held.key(entry));
      if (load != KeyLog.ABSENT) {
        Attempt stale = reader.attempts.get(locks.read.placeInBatch(load));
        locks.staleSite = locks.read.site(load);
        markStale(locks, stale, locks.read.address(load), held.site(entry), true);
        return;
      }
    }
  }

  private void markStale(Locks locks, Attempt stale, long address, int storeSite, boolean alias) {
    locks.staleByAlias = alias;
    locks.staleBlame = stm.run().blame(stale, address, locks.staleSite, storeSite, !alias);
  }
}
