package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.RepairableBody;
import io.jspex.internal.hwmodel.ops.TransactionBody;
import io.jspex.internal.hwmodel.repair.Buffers.Route;
import io.jspex.internal.hwmodel.repair.Root;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import io.jspex.internal.hwmodel.threads.Activity;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transactions, one attempt at a time. As an event it performs the attempt's next op:
 * an access takes effect at once, and the core then waits out its latency.
 */
public final class Transaction extends Requester {
  /** After this many aborts by the engine a transaction takes its lock, so that it surely ends. */
  private static final int MAX_EMULATION_ABORTS = 3;

  /** Why the thread has been given a turn. */
  public enum Outcome {
    /** The attempt has used up the ops that the body had ready. */
    NEEDS_OPS,
    COMMITTED,
    RETRY,
    /** To be tried again once the lock that the body found held is free. */
    AWAIT_LOCK,
    /** To be run for good, under its lock. */
    FALL_BACK
  }

  private enum State {
    IDLE,
    STARTING,
    RUNNING,
    /** To perform the same op again, or the next part of a commit. */
    STALLED,
    ROLLING_BACK
  }

  final Footprint footprint;
  int site;
  long blamedAddress;

  private final TransactionalMemory htm;
  private final Multiprocessor machine;
  private final Chip chip;
  private final HtmSettings settings;
  private final HtmCounters counters;
  private final ModelThread thread;
  private final TransactionBody body;
  private final @Nullable Repair repair;

  private State state = State.IDLE;
  private Outcome outcome = Outcome.RETRY;
  private Op op = Op.PENDING;
  private int column;
  private long instructions;
  private int accesses;
  private long lastAddress;

  /** Cycles that have to pass before the next op, or the next attempt. */
  private long owed;

  /** The conflict that is aborting the attempt. */
  private SharingLog.@Nullable Tally blamed;

  private int conflictAborts;
  private int explicitAborts;
  private int emulationAborts;
  private int lockWaits;

  @SuppressWarnings("this-escape") // The repair only keeps the reference.
  Transaction(TransactionalMemory htm, ModelThread thread, TransactionBody body) {
    this.htm = htm;
    this.thread = thread;
    this.body = body;
    machine = htm.machine;
    chip = machine.chip;
    settings = htm.settings;
    counters = htm.counters;
    footprint = new Footprint(settings, chip.memory);
    RepairUnit unit = htm.repairUnit;
    repair = unit == null ? null : new Repair(htm, unit, this, (RepairableBody) body);
  }

  /** Starts a new transaction, and returns false if it is not to be tried at all. */
  public boolean begin(int transactionSite) {
    site = transactionSite;
    age = NO_AGE;
    conflictAborts = 0;
    explicitAborts = 0;
    emulationAborts = 0;
    lockWaits = 0;
    if (repair != null) {
      repair.tracks = true;
    }
    return settings.retries() > 0;
  }

  /** The body has ops ready. This ends the thread's turn; {@link #outcome} explains its next. */
  public void proceed() {
    if (state == State.IDLE) {
      state = State.STARTING;
      chip.clock.schedule(this, thread.takeAhead());
    } else {
      fetchOp(owed);
    }
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The transaction was an elided critical section, and has taken its own lock after all. */
  public void elisionFailed() {
    machine.count(counters.failedElisions, site);
  }

  @Override
  protected void fire() {
    if (state == State.RUNNING) {
      instructions += body.instructions();
      machine.times.speculate(core(), body.instructions());
      perform();
    } else if (state == State.STALLED) {
      awaited = null;
      state = State.RUNNING;
      machine.times.enter(core(), Activity.SPECULATING);
      perform();
    } else if (state == State.STARTING) {
      open();
    } else {
      state = State.IDLE;
      machine.times.enter(core(), Activity.BACKOFF);
      machine.scheduler.resume(thread, owed);
    }
  }

  private void open() {
    state = State.RUNNING;
    age = age == NO_AGE ? htm.nextAge() : age;
    instructions = 0;
    accesses = 0;
    if (repair != null) {
      repair.open();
    }
    column = htm.conflicts.signatures.open(this);
    htm.conflicts.liveAttempts++;
    machine.times.enter(core(), Activity.SPECULATING);
    fetchOp(settings.beginCycles());
  }

  private void fetchOp(long delay) {
    op = body.next();
    if (op == Op.PENDING) {
      owed = delay;
      outcome = Outcome.NEEDS_OPS;
      machine.scheduler.resumeAtOnce(thread);
    } else if (op == Op.LOCK_HELD && accesses == 1) {
      awaitOwnLock(delay);
    } else {
      chip.clock.schedule(this, delay + body.instructions());
    }
  }

  private void perform() {
    if (repair != null && needsCheck(repair) && repair.isDoomed(instructions)) {
      abortForViolation(repair);
      return;
    }
    // A switch calls Enum.ordinal, which carries a hook, so the commonest ops go round it.
    if (op == Op.LOAD || op == Op.STORE) {
      access(op == Op.STORE);
      return;
    }
    switch (op) {
      case ALLOCATE -> {
        chip.allocations.increment();
        body.place(chip.addresses.allocate(core(), body.size()));
        fetchOp(chip.allocationCycles);
      }
      case FINISH -> commit();
      case ABORT -> {
        boolean again = ++explicitAborts < settings.explicitRetries();
        abort(AbortCause.EXPLICIT, "", body.site(), again ? Outcome.RETRY : Outcome.FALL_BACK);
      }
      case IRREVOCABLE -> abort(AbortCause.IRREVOCABLE, "", body.site(), Outcome.FALL_BACK);
      case LOCK_HELD -> meetHeldLock();
      case LOST -> abortForEmulation();
      default -> fetchOp(0);
    }
  }

  /** What a stale snapshot made the body do is no reason to take the lock. */
  private boolean needsCheck(Repair repairing) {
    return op == Op.ABORT
        || op == Op.IRREVOCABLE
        || (op != Op.FINISH && repairing.isCheckDue(instructions));
  }

  private void access(boolean write) {
    long address = body.address();
    int size = (int) body.size();
    int accessSite = body.site();
    if (!footprint.hasRoomFor(address)) {
      // Trying again would meet the same limit, and processors say so in the abort status.
      abort(AbortCause.CAPACITY, body.locationAt(address), accessSite, Outcome.FALL_BACK);
      return;
    }
    long line = chip.memory.lineOf(address);
    lastAddress = address;
    Route route = repair == null ? Route.EAGER : repair.routeOf(line, address, size, write);
    if (repair != null && route == Route.OVERFLOW) {
      repair.tracks = false;
      abort(AbortCause.CAPACITY, body.locationAt(address), accessSite, Outcome.RETRY);
      return;
    } else if (repair != null && route == Route.BUFFER) {
      repair.accessBuffers(line, address, size, write, accessSite);
      accesses++;
      fetchOp(0);
      return;
    }
    boolean buffered = write && settings.lazy();
    long wait = buffered ? 0 : htm.conflicts.resolve(this, address, size, write, accessSite);
    if (wait == Conflicts.STALLED) {
      state = State.STALLED;
      return;
    }
    AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
    wait += machine.stallFor(core(), address, size, write && !buffered, kind, accessSite);
    if (repair != null && route == Route.SNAPSHOT) {
      repair.buffers.load(line, address, size, accessSite);
    } else {
      if (repair != null) {
        repair.buffers.bypassed(line, address, size, write);
      }
      hold(address, size, write, accessSite);
      body.retire();
    }
    accesses++;
    fetchOp(wait);
  }

  /** Sets the read or the written bit. */
  void hold(long address, int size, boolean write, int accessSite) {
    if (footprint.add(address, size, write, accessSite)) {
      htm.conflicts.signatures.add(column, address, size, write);
    }
  }

  long cyclesOutOfReach(long line) {
    return repair == null ? 0 : repair.cyclesOutOfReach(line);
  }

  private boolean isRepaired(Repair repairing) {
    long cycles = repairing.prepareCommit();
    if (cycles == Repair.VIOLATED) {
      abortForViolation(repairing);
    } else if (cycles != Repair.READY) {
      state = State.STALLED;
      if (cycles != Conflicts.STALLED) {
        chip.clock.schedule(this, cycles);
      }
    }
    return cycles == Repair.READY;
  }

  private void commit() {
    if (settings.lazy() && !htm.conflicts.mayPublish(this)) {
      state = State.STALLED;
      return;
    }
    if (repair != null && !isRepaired(repair)) {
      return;
    }
    if (!body.readsAreCurrent()) {
      abortForEmulation();
      return;
    }
    long cycles = settings.commitCycles();
    if (settings.lazy()) {
      htm.conflicts.publish(this);
      cycles += drainWriteBuffer();
    }
    if (repair != null) {
      repair.apply();
    }
    body.commit();
    machine.count(counters.committed, site);
    counters.commitTimes.add(machine.times.countedNow());
    if (machine.isCounting()) {
      counters.lengths.recordValue(instructions);
      counters.readSets.recordValue(footprint.linesRead);
      counters.writeSets.recordValue(footprint.firstStores.size());
    }
    close(true);
    finish(Outcome.COMMITTED, cycles);
  }

  /** Gains write permission for one line after another. */
  private long drainWriteBuffer() {
    long cycles = 0;
    for (int i = 0; i < footprint.firstStores.size(); i++) {
      int store = footprint.firstStores.get(i);
      long line = chip.memory.lineOf(footprint.log.address(store));
      chip.counters.chargeTo(footprint.log.site(store));
      cycles += chip.memory.access(core(), line, footprint.log.size(store), true, AccessKind.MISC);
    }
    chip.counters.chargeTo(Counters.NO_SITE);
    return cycles;
  }

  private void finish(Outcome ending, long cycles) {
    state = State.IDLE;
    outcome = ending;
    machine.times.enter(core(), Activity.WORKING);
    machine.scheduler.resume(thread, cycles);
  }

  private void meetHeldLock() {
    String lock = body.locationAt(lastAddress);
    abortForConflict(Kind.TRUE_SHARING, lock, body.site(), body.holderSite());
    outcome = outcome == Outcome.RETRY ? Outcome.AWAIT_LOCK : outcome;
  }

  /** Software tests the lock before it starts a transaction, so nothing can abort that load. */
  private void awaitOwnLock(long latency) {
    counters.lockWaits.increment();
    body.abort();
    close(true);
    finish(++lockWaits > htm.mostLockWaits ? Outcome.FALL_BACK : Outcome.AWAIT_LOCK, latency);
  }

  private void abortForViolation(Repair repairing) {
    Root root = repairing.violated();
    boolean again = ++conflictAborts < settings.retries();
    abort(
        AbortCause.CONSTRAINT,
        body.locationAt(root.address),
        root.site,
        again ? Outcome.RETRY : Outcome.FALL_BACK);
  }

  private void abortForEmulation() {
    boolean again = ++emulationAborts < MAX_EMULATION_ABORTS;
    abort(AbortCause.EMULATION, "", site, again ? Outcome.RETRY : Outcome.FALL_BACK);
  }

  /** Returns the cycles that the rollback takes. */
  long abortForConflict(Kind kind, String location, int victimSite, int causeSite) {
    if (machine.isCounting()) {
      blamed = chip.sharing.add(kind, location, victimSite, causeSite);
    }
    boolean again = ++conflictAborts < settings.retries();
    return abort(
        AbortCause.CONFLICT, location, victimSite, again ? Outcome.RETRY : Outcome.FALL_BACK);
  }

  private long abort(AbortCause cause, String location, int abortSite, Outcome next) {
    int undone = settings.lazy() ? 0 : footprint.firstStores.size();
    long rollback = (long) undone * settings.undoCycles();
    counters.undoneLines.add(undone);
    machine.count(counters.aborts(cause), abortSite);
    machine.count(counters.aborted, site);
    counters.abortTimes.add(machine.times.countedNow());
    body.abort();
    long wasted = close(false) + rollback;
    if (machine.isCounting()) {
      counters.abortLog.add(cause, location, abortSite, site, wasted);
    }
    if (blamed != null) {
      blamed.addAbortedCycles(wasted);
      blamed = null;
    }
    outcome = next;
    owed = next == Outcome.RETRY ? htm.backoff(conflictAborts + explicitAborts) : 0;
    state = State.ROLLING_BACK;
    machine.times.enter(core(), Activity.ROLLING_BACK);
    chip.clock.schedule(this, rollback);
    return rollback;
  }

  /** Returns the cycles that the attempt ran for. */
  private long close(boolean useful) {
    awaited = null;
    htm.conflicts.signatures.close(column, footprint.log);
    htm.conflicts.liveAttempts--;
    htm.conflicts.wakeWaitersOf(this, 0);
    footprint.clear();
    if (repair != null) {
      repair.clear();
    }
    return machine.times.endSpeculation(core(), useful, site);
  }

  @Override
  int core() {
    return thread.core();
  }

  @Override
  String locationAt(long address, Transaction victim, Kind kind) {
    return body.locationAt(address);
  }

  String locationOfConflict() {
    return body.locationAt(blamedAddress);
  }
}
