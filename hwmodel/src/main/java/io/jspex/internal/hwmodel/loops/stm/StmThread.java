package io.jspex.internal.hwmodel.loops.stm;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread of an {@link OrderedStm}, on a core of its own. Its event ends whatever it was doing,
 * and begins the next thing: an op, a commit, a transaction or a wait.
 */
final class StmThread extends Event {
  /** A transaction that spins on stale data must not keep its thread's parked ones for ever. */
  private static final int POLL_CYCLES = 100_000;

  private static final long NEVER = -1;

  final int id;
  private final OrderedStm stm;
  private final EventQueue clock;
  private final int threads;

  /** The parking slots, and one more for the transaction in hand. */
  private final Transaction[] ring;

  private long next;
  private @Nullable Transaction current;
  private @Nullable Transaction committing;

  /** The transaction that must commit before this thread goes on. */
  private long awaited = Transaction.NONE;

  private boolean testIsDue;
  private long testedAt;
  private long abortCycles;
  private long runningSince = NEVER;
  private long asleepSince = NEVER;
  private @Nullable Counter waitCounter;

  StmThread(OrderedStm stm, EventQueue clock, int id, int threads, int slots) {
    this.stm = stm;
    this.clock = clock;
    this.id = id;
    this.threads = threads;
    ring = new Transaction[slots + 1];
    Arrays.setAll(ring, unused -> new Transaction(this));
  }

  Transaction slotOf(long number) {
    return ring[(int) (number / threads % ring.length)];
  }

  /** Goes on from its oldest transaction that has not committed, when it has none in any slot. */
  void start() {
    next = stm.progress.nextToCommit(id);
    awaited = Transaction.NONE;
    testIsDue = false;
    clock.schedule(this, 0);
  }

  void stop() {
    clock.cancel(this);
    endSleep();
    abortCycles = 0;
  }

  boolean hasGoneBackBefore(long number) {
    return next < number;
  }

  /** One of its transactions is being thrown away; it will come to that one again. */
  void rollBack(Transaction transaction) {
    boolean isInterrupted = runningSince != NEVER || !isScheduled();
    pause();
    current = null;
    next = transaction.number < next ? transaction.number : next;
    awaited = Transaction.NONE;
    testIsDue = true;
    abortCycles += stm.costs.abort();
    if (isInterrupted) {
      clock.schedule(this, 0);
    }
  }

  /** After an abort that another transaction's lock or pending write has caused. */
  void retryAfter(long winner) {
    awaited = stm.retriesAtOnce ? Transaction.NONE : winner;
  }

  /** Puts off the current load. */
  void stallFor(long writer) {
    pause();
    awaited = writer;
    testIsDue = true;
    clock.schedule(this, 0);
  }

  /** Another thread has finished or committed a transaction. */
  void notice() {
    if (asleepSince != NEVER && !isScheduled() && (canCommit() || canRun())) {
      clock.schedule(this, 0);
    }
  }

  private boolean canCommit() {
    return stm.progress.allows(id) && stm.protocol.mayCommit(oldest());
  }

  private Transaction oldest() {
    return slotOf(stm.progress.nextToCommit(id));
  }

  private boolean canRun() {
    if (awaited != Transaction.NONE && !stm.progress.hasCommitted(awaited)) {
      return false;
    }
    return current != null
        ? !current.blocked
        : stm.progress.waiting(id) < ring.length && stm.isToRun(next);
  }

  @Override
  protected void fire() {
    endSleep();
    Transaction committed = committing;
    if (committed != null) {
      committing = null;
      stm.commit(committed);
      clock.schedule(this, 0);
    } else if (runningSince != NEVER && !isTimeToPoll()) {
      step();
    } else {
      testIsDue |= runningSince != NEVER;
      pause();
      chooseWork();
    }
  }

  private boolean isTimeToPoll() {
    return clock.now() - testedAt > POLL_CYCLES && stm.progress.waiting(id) > 0;
  }

  private void chooseWork() {
    boolean canRun = canRun();
    if (abortCycles > 0) {
      clock.schedule(this, abortCycles);
      abortCycles = 0;
    } else if (stm.progress.waiting(id) > 0 && (testIsDue || (!canRun && canCommit()))) {
      tryToCommit();
    } else if (!canRun) {
      sleep();
    } else {
      awaited = Transaction.NONE;
      runningSince = clock.now();
      if (current == null) {
        begin();
      } else {
        step();
      }
    }
  }

  private void tryToCommit() {
    long cycles = stm.costs.test(id, stm.progress.rowsPassed(id));
    testedAt = clock.now();
    testIsDue = canCommit();
    if (testIsDue) {
      Transaction oldest = oldest();
      committing = oldest;
      cycles += stm.costs.commit(oldest);
    }
    stm.counters.commitCycles.add(cycles);
    clock.schedule(this, cycles);
  }

  private void begin() {
    int parked = stm.progress.waiting(id);
    stm.counters.peakSlots = parked > stm.counters.peakSlots ? parked : stm.counters.peakSlots;
    if (parked > 0) {
      slotOf(next - threads).park(stm.counters.parked);
    }
    Transaction transaction = slotOf(next);
    current = transaction;
    testIsDue = false;
    stm.begin(transaction, next);
    next += threads;
    clock.schedule(this, stm.costs.begin(id));
  }

  private void step() {
    Transaction transaction = current;
    if (transaction == null) {
      throw new IllegalStateException("thread " + id + " has no transaction");
    }
    Attempt attempt = transaction.attempt();
    if (!attempt.hasEnded()) {
      int stall = perform(transaction, attempt);
      if (stall != Protocol.INTERRUPTED) {
        attempt.next();
        clock.schedule(this, (long) stall + attempt.opInstructions());
      }
    } else if (attempt.op() == Op.FINISH && stm.extend(transaction)) {
      clock.schedule(this, 0);
    } else {
      pause();
      testIsDue = true;
      transaction.blocked = attempt.op() == Op.IRREVOCABLE;
      int cycles = transaction.blocked ? 0 : stm.costs.finish(id);
      stm.counters.commitCycles.add(cycles);
      clock.schedule(this, cycles);
      if (!transaction.blocked) {
        current = null;
        stm.finished(transaction);
      }
    }
  }

  private int perform(Transaction transaction, Attempt attempt) {
    Op op = attempt.op();
    if (op == Op.ALLOCATE) {
      attempt.allocate(id);
      return stm.chip.allocationCycles;
    } else if (op != Op.LOAD && op != Op.STORE) {
      return 0;
    }
    boolean write = op == Op.STORE;
    int stall;
    if (attempt.iteration().isPrivate()) {
      stall = stm.run().access(attempt, id, write);
    } else if (write) {
      attempt.store();
      stall = stm.protocol.store(transaction, attempt);
    } else {
      stall = stm.protocol.load(transaction, attempt);
    }
    return stall == Protocol.INTERRUPTED ? stall : stall + stm.costs.access(id, attempt, write);
  }

  private void pause() {
    if (runningSince != NEVER && current != null) {
      current.ran(runningSince, clock.now());
    }
    runningSince = NEVER;
  }

  private void sleep() {
    asleepSince = clock.now();
    if (awaited != Transaction.NONE && !stm.progress.hasCommitted(awaited)) {
      waitCounter = current == null ? stm.counters.retryWait : stm.counters.readWait;
    } else if (current != null || stm.progress.waiting(id) > 0) {
      waitCounter = stm.counters.commitWait;
    }
  }

  private void endSleep() {
    if (waitCounter != null) {
      waitCounter.add(clock.now() - asleepSince);
      waitCounter = null;
    }
    asleepSince = NEVER;
  }
}
