package io.jspex.internal.hwmodel.htm;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import io.jspex.internal.hwmodel.threads.Activity;
import io.jspex.internal.hwmodel.threads.ModelThread;
import java.util.function.Supplier;

/** One thread's accesses outside speculation, which strong isolation checks like any other. */
public final class PlainAccesses extends Requester {
  private static final int READ = 1;
  private static final int WRITTEN = 2;

  private final TransactionalMemory htm;
  private final ModelThread thread;
  private final Supplier<String> location;

  /** The units that the thread holds as the irrevocable transaction. */
  private LongIntHashMap held = new LongIntHashMap();

  private int irrevocableSite;

  PlainAccesses(TransactionalMemory htm, ModelThread thread, Supplier<String> location) {
    this.htm = htm;
    this.thread = thread;
    this.location = location;
  }

  /** Whether any transaction exists that this thread's accesses could meet. */
  public boolean mayConflict() {
    return htm.conflicts.hasRivalsOf(this);
  }

  public boolean conflicts(long address, int size, boolean write) {
    return htm.conflicts.exist(this, address, size, write);
  }

  /**
   * Aborts the transactions in the way of an access, by a thread that is level with the clock.
   * Either way the thread's turn has ended: it goes on when they are gone, and must ask again.
   */
  public void contend(long address, int size, boolean write, int site) {
    if (age == NO_AGE) {
      age = htm.nextAge();
    }
    long wait = htm.conflicts.resolve(this, address, size, write, site);
    if (wait == 0) {
      htm.machine.scheduler.resumeAtOnce(thread);
    } else if (wait != Conflicts.STALLED) {
      htm.machine.times.enter(core(), Activity.CONFLICT, site);
      htm.machine.scheduler.resume(thread, wait);
    }
  }

  /** Performs an access that conflicts with nothing. */
  public void perform(long address, int size, boolean write, int site) {
    htm.machine.access(thread, address, size, write, site);
    if (isIrrevocable()) {
      int shift = htm.conflicts.unitShift;
      for (long unit = address >>> shift; unit <= (address + size - 1) >>> shift; unit++) {
        held.put(unit, held.get(unit) | (write ? WRITTEN : READ));
      }
    } else {
      age = NO_AGE;
    }
  }

  boolean holds(long unit, boolean againstWrite) {
    return (held.get(unit) & (againstWrite ? READ | WRITTEN : WRITTEN)) != 0;
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean isIrrevocable() {
    return htm.conflicts.irrevocable == this;
  }

  /** The thread has taken the fallback lock, and now wins every conflict. */
  public void beginIrrevocable(int site) {
    htm.conflicts.irrevocable = this;
    age = Long.MIN_VALUE;
    irrevocableSite = site;
    thread.preemptible = false;
  }

  /** Before the thread blocks: whoever it waits for may be waiting for its lines. */
  public void giveUpIsolation() {
    if (isIrrevocable() && !held.isEmpty()) {
      htm.machine.count(htm.counters.lostIsolation, irrevocableSite);
      release();
    }
  }

  public void endIrrevocable() {
    htm.machine.count(htm.counters.committed, irrevocableSite);
    htm.counters.commitTimes.add(htm.machine.times.countedNow());
    htm.machine.count(htm.counters.irrevocable, irrevocableSite);
    release();
    htm.conflicts.irrevocable = null;
    age = NO_AGE;
    thread.preemptible = true;
  }

  private void release() {
    // Clearing takes as long as the largest transaction so far.
    if (held.keys.length > 1024) {
      held = new LongIntHashMap();
    } else {
      held.clear();
    }
    htm.conflicts.wakeWaitersOf(this, thread.ahead());
  }

  @Override
  int core() {
    return thread.core();
  }

  @Override
  String locationAt(long address, Transaction victim, Kind kind) {
    // Only an attempt knows which field an array came from.
    return kind == Kind.TRUE_SHARING ? victim.locationOfConflict() : location.get();
  }

  @Override
  protected void fire() {
    awaited = null;
    htm.machine.scheduler.resume(thread, 0);
  }
}
