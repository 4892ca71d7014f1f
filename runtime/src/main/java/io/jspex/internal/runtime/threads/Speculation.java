package io.jspex.internal.runtime.threads;

import com.carrotsearch.hppc.ObjectArrayList;
import com.carrotsearch.hppc.ObjectIntIdentityHashMap;
import io.jspex.internal.hwmodel.htm.Transaction;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexRestart;
import io.jspex.internal.runtime.bridge.JspexThreads;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.engine.ElidedLocks;
import io.jspex.internal.runtime.engine.LockView;
import io.jspex.internal.runtime.engine.TransactionOps;
import io.jspex.internal.runtime.engine.TransactionRecorder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transactions. Each is a critical section whose lock is elided: a monitor, a {@code
 * ReentrantLock}, or for {@code @Atomic} the one fallback lock. It begins at a checkpoint in the
 * guest's own frame, and to start again it is unwound to there, where {@link #begin} is called
 * anew.
 */
@SuppressWarnings("ReferenceEquality")
final class Speculation implements TransactionRecorder.Retirement, LockView {

  private static final int NO_TICKET = 0;

  private final World world;
  private final GuestThread thread;
  private final TransactionOps ops;
  private final ElidedLocks locks;
  private final TransactionRecorder recorder;
  private final Transaction transaction;

  /** The monitors that the attempt has entered, which no other thread knows. */
  private final ObjectArrayList<Object> monitors = new ObjectArrayList<>();

  /** The other synchronisers that the attempt has released, which others may be watching. */
  private final ObjectArrayList<Object> freed = new ObjectArrayList<>();

  /** Where the thread took each synchroniser that it could not elide, until it releases that. */
  private final ObjectIntIdentityHashMap<Object> taken = new ObjectIntIdentityHashMap<>();

  /** The regions that the attempt has entered and not left. */
  private int regions;

  /** Whether the transaction keeps counting on until it ends, because it has entered a region. */
  private boolean keepsCounting;

  /** The monitor or synchroniser whose release commits; null outside a transaction. */
  private @Nullable Object opener;

  private boolean openedByMonitor;
  private @Nullable Object lastLock;
  private boolean lastLockIsMonitor;
  private int ticket;
  private int site;

  Speculation(World world, GuestThread thread) {
    this.world = world;
    this.thread = thread;
    ops = new TransactionOps(world.guest, world.locations, this, world.check, world.snapshots);
    locks = new ElidedLocks(world.guest.layouts);
    recorder = new TransactionRecorder(world.guest, world.settings, ops, this, locks, this);
    transaction = world.htm.transactionsOf(thread.model, ops);
  }

  boolean isActive() {
    return opener != null;
  }

  boolean awaitsOwnMonitor() {
    return isActive() && openedByMonitor && monitors.isEmpty();
  }

  TransactionRecorder recorder() {
    return recorder;
  }

  /** The site that the latest transaction is counted at. */
  int site() {
    return site;
  }

  /** Returns a ticket if this is the checkpoint of a transaction. */
  int begin(Object lock, Site.Lock at) {
    Object key = at.isMonitor ? lock : locks.synchroniserOf(lock);
    if (key == null) {
      return NO_TICKET;
    }
    int issued = checkpoint(key, at);
    if (!at.isMonitor && !isActive() && locks.ownerOf(key) != thread.thread) {
      taken.put(key, at.id());
    }
    return issued;
  }

  private int checkpoint(Object key, Site.Lock at) {
    boolean outermost = opener == null || recorder.isUnwinding();
    if (outermost && !(opener == null ? open(key, at) : restart())) {
      return NO_TICKET;
    }
    if (!at.isMonitor) {
      lastLock = key;
      lastLockIsMonitor = false;
      if (outermost) {
        return elideOwnLock(key, at);
      }
      recorder.elide(key, at.id());
    }
    return outermost ? ticket : NO_TICKET;
  }

  /** The frame has no ticket yet, so a restart has to be dealt with here. */
  private int elideOwnLock(Object synchroniser, Site.Lock at) {
    while (true) {
      try {
        recorder.elide(synchroniser, at.id());
        return ticket;
      } catch (JspexRestart restart) {
        if (!restart()) {
          return NO_TICKET;
        }
      }
    }
  }

  private boolean open(Object key, Site.Lock at) {
    boolean holdsIt =
        at.isMonitor ? world.monitors.ownerOf(key) == thread : locks.ownerOf(key) == thread.thread;
    if (holdsIt || thread.plain.isIrrevocable()) {
      return false;
    }
    site = at.countsAtCaller ? thread.listener.applicationSite() : at.id();
    thread.listener.flush();
    if (!transaction.begin(site)) {
      return fallBack(key);
    }
    ticket = ticket == Integer.MAX_VALUE ? 1 : ticket + 1;
    opener = key;
    openedByMonitor = at.isMonitor;
    run();
    return true;
  }

  /** Returns false if the transaction is to take its lock instead. */
  private boolean restart() {
    Transaction.Outcome outcome = transaction.outcome();
    Object key = Objects.requireNonNull(opener);
    if (outcome == Transaction.Outcome.NEEDS_OPS) {
      world.reruns++;
      run();
      return true;
    }
    close();
    world.ending.stopIfVerificationFailed(thread);
    if (outcome == Transaction.Outcome.FALL_BACK) {
      return fallBack(key);
    } else if (outcome == Transaction.Outcome.AWAIT_LOCK) {
      awaitLastLock();
    }
    opener = key;
    run();
    return true;
  }

  private void run() {
    monitors.elementsCount = 0;
    freed.elementsCount = 0;
    regions = 0;
    recorder.start(site, (long) thread.model.id << Integer.SIZE | ticket);
    JspexHooks.listener = recorder;
  }

  private void close() {
    opener = null;
    JspexHooks.listener = thread.listener;
  }

  private boolean fallBack(Object key) {
    if (key != JspexThreads.ATOMIC_LOCK) {
      transaction.elisionFailed();
    }
    stopKeepingCount();
    return false;
  }

  private void awaitLastLock() {
    Object lock = Objects.requireNonNull(lastLock);
    if (lastLockIsMonitor ? world.monitors.ownerOf(lock) != null : !locks.isFree(lock)) {
      world.monitors.watch(thread, lock, site, world.clock.cyclesOf(thread.model));
    }
  }

  @Override
  public void await() {
    transaction.proceed();
    thread.passTurn();
    Transaction.Outcome outcome = transaction.outcome();
    if (outcome != Transaction.Outcome.COMMITTED
        && (outcome != Transaction.Outcome.NEEDS_OPS || ops.isStale())) {
      throw JspexRestart.INSTANCE;
    }
  }

  boolean isRestartOf(int candidate) {
    return isActive() && candidate == ticket;
  }

  /** Without its checkpoint a transaction could not start again. */
  void leaveCheckpoint(int candidate) {
    if (isRestartOf(candidate) && !recorder.isUnwinding()) {
      recorder.giveUp();
    }
  }

  void enterMonitor(Object monitor, Site.Lock at) {
    lastLock = monitor;
    lastLockIsMonitor = true;
    recorder.lock(monitor, at.elided, at.id());
    monitors.add(monitor);
  }

  void exitMonitor(Object monitor, Site.Lock at) {
    if (recorder.isUnwinding()) {
      return;
    }
    if (monitors.isEmpty() || monitors.get(monitors.size() - 1) != monitor) {
      // It was entered before the transaction began.
      recorder.giveUp();
    }
    if (!at.elided) {
      recorder.unlock(monitor, at.id());
    }
    monitors.removeLast();
    if (openedByMonitor && monitors.isEmpty()) {
      commit(at.id());
    }
  }

  boolean holds(Object monitor) {
    for (int i = 0; isActive() && i < monitors.size(); i++) {
      if (monitors.get(i) == monitor) {
        return true;
      }
    }
    return false;
  }

  /** A notification that wakes nobody has nothing to undo. */
  void notifyOn(Object monitor, int at) {
    if ((recorder.lock(monitor, true, at) & LockView.AWAITED) != 0) {
      recorder.giveUp();
    }
  }

  void released(Object synchroniser) {
    if (!locks.isFree(synchroniser)) {
      return;
    }
    if (!isActive()) {
      if (!taken.isEmpty()) {
        taken.remove(synchroniser);
      }
      if (world.monitors.hasWatchers()) {
        world.monitors.wakeWatchers(thread, synchroniser);
      }
    } else if (synchroniser == opener && !openedByMonitor) {
      if (!monitors.isEmpty()) {
        recorder.giveUp();
      }
      commit(site);
    } else {
      freed.add(synchroniser);
    }
  }

  /** Starting or stopping the counters cannot be undone, but keeping them going does no harm. */
  void changeRegion(boolean enter) {
    if (recorder.isUnwinding()) {
      return;
    }
    if (enter ? !world.measurement.isRegionOpen() : regions == 0) {
      recorder.giveUp();
    }
    regions += enter ? 1 : -1;
    if (!keepsCounting) {
      keepsCounting = true;
      world.measurement.enterRegion();
    }
  }

  private void stopKeepingCount() {
    if (keepsCounting) {
      keepsCounting = false;
      world.measurement.leaveRegion();
    }
  }

  private void commit(int at) {
    recorder.finish(at, openedByMonitor);
    lastLock = null;
    close();
    for (int i = 0; i < freed.size(); i++) {
      taken.remove(freed.get(i));
      world.monitors.wakeWatchers(thread, freed.get(i));
    }
    for (; regions > 0; regions--) {
      world.measurement.enterRegion();
    }
    stopKeepingCount();
  }

  @Override
  public int stateOf(Object monitor) {
    return world.monitors.stateFor(thread, monitor);
  }

  @Override
  public long lockWordOf(Object monitor) {
    return world.monitors.lockWordOf(monitor);
  }

  @Override
  public int holderSiteOf(Object lock) {
    if (lastLockIsMonitor) {
      return world.monitors.holderSiteOf(lock);
    }
    GuestThread owner = world.threads.find(locks.ownerOf(lock));
    return owner == null
        ? Counters.NO_SITE
        : owner.speculation.taken.getOrDefault(lock, Counters.NO_SITE);
  }

  @Override
  public String nameOf(Object monitor) {
    return Monitors.describe(monitor);
  }
}
