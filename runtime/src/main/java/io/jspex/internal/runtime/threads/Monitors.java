package io.jspex.internal.runtime.threads;

import com.carrotsearch.hppc.ObjectArrayDeque;
import com.carrotsearch.hppc.ObjectArrayList;
import com.carrotsearch.hppc.ObjectObjectIdentityHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import io.jspex.internal.hwmodel.threads.Scheduler;
import io.jspex.internal.runtime.bridge.JspexThreads;
import io.jspex.internal.runtime.engine.LockView;
import io.jspex.internal.runtime.guest.Guest;
import org.jspecify.annotations.Nullable;

/**
 * Java's monitors, simulated. Taking or releasing one stores to its object's header. A thread that
 * finds it held blocks at once, and a release hands it to the thread that has waited longest.
 */
@SuppressWarnings("ReferenceEquality")
final class Monitors {
  /** A thread that waits for a lock to be free looks again after this long, so as not to starve. */
  private static final long WATCH_CYCLES = 100_000;

  private static final ClassValue<String> NAMES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return "the monitor of a " + type.getTypeName();
        }
      };

  /** A class's address is that of its statics, which lie far from its header. */
  private final ClassValue<long[]> classHeaders =
      new ClassValue<>() {
        @Override
        protected long[] computeValue(Class<?> type) {
          return new long[1];
        }
      };

  /** A monitor that is in use. They are pooled. */
  private static final class Monitor {
    final ObjectArrayDeque<GuestThread> entrants = new ObjectArrayDeque<>();
    final ObjectArrayDeque<GuestThread> waiters = new ObjectArrayDeque<>();
    final ObjectArrayDeque<GuestThread> watchers = new ObjectArrayDeque<>();
    @Nullable GuestThread owner;
    int depth;
    int site;
  }

  private final Guest guest;
  private final Multiprocessor machine;
  private final Counter acquired;
  private final Counter contended;
  private final ObjectObjectIdentityHashMap<Object, Monitor> inUse =
      new ObjectObjectIdentityHashMap<>();
  private final ObjectArrayList<Monitor> spare = new ObjectArrayList<>();
  private int watching;

  Monitors(Guest guest, Multiprocessor machine) {
    this.guest = guest;
    this.machine = machine;
    acquired = machine.chip.counters.siteCounter("locks.acquired");
    contended = machine.chip.counters.siteCounter("locks.contended");
    guest.addresses.put(JspexThreads.ATOMIC_LOCK, machine.chip.addresses.placeApart(Long.BYTES));
  }

  static String describe(Object monitor) {
    if (monitor instanceof Class<?> type) {
      return "the monitor of ".concat(type.getName()).concat(".class");
    }
    return monitor == JspexThreads.ATOMIC_LOCK
        ? "the fallback lock"
        : NAMES.get(monitor.getClass());
  }

  long lockWordOf(Object object) {
    if (!(object instanceof Class<?> type)) {
      return guest.addresses.addressOf(object);
    }
    long[] header = classHeaders.get(type);
    header[0] = header[0] != 0 ? header[0] : machine.chip.addresses.placeApart(Long.BYTES);
    return header[0];
  }

  @Nullable GuestThread ownerOf(Object object) {
    Monitor monitor = inUse.get(object);
    return monitor == null ? null : monitor.owner;
  }

  boolean isAnyHeldBy(GuestThread thread) {
    for (ObjectCursor<Monitor> monitor : inUse.values()) {
      if (monitor.value.owner == thread) {
        return true;
      }
    }
    return false;
  }

  int depthOf(Object object) {
    return inUse.get(object).depth;
  }

  int holderSiteOf(Object object) {
    Monitor monitor = inUse.get(object);
    return monitor == null ? Counters.NO_SITE : monitor.site;
  }

  /** The flags of {@link LockView#stateOf}. */
  int stateFor(GuestThread thread, Object object) {
    Monitor monitor = inUse.get(object);
    if (monitor == null) {
      return 0;
    }
    return (monitor.owner == null || monitor.owner == thread ? 0 : LockView.HELD)
        | (monitor.waiters.isEmpty() ? 0 : LockView.AWAITED);
  }

  private Monitor monitorOf(Object object) {
    Monitor monitor = inUse.get(object);
    if (monitor == null) {
      monitor = spare.isEmpty() ? new Monitor() : spare.removeLast();
      inUse.put(object, monitor);
    }
    return monitor;
  }

  private void dropIfUnused(Object object, Monitor monitor) {
    if (monitor.owner == null && monitor.waiters.isEmpty() && monitor.watchers.isEmpty()) {
      inUse.remove(object);
      spare.add(monitor);
    }
  }

  /** Transactions may have read the word even where this store is not counted. */
  private void writeLockWord(GuestThread thread, Object object, boolean counted, int site) {
    if (counted || object instanceof Class || guest.addresses.find(object) != null) {
      thread.listener.writeLockWord(object, lockWordOf(object), counted, site);
    }
  }

  void enter(GuestThread thread, Object object, boolean counted, int site) {
    if (counted) {
      thread.synchronise();
      machine.count(acquired, site);
    }
    take(thread, object, counted, site).depth++;
  }

  private Monitor take(GuestThread thread, Object object, boolean counted, int site) {
    writeLockWord(thread, object, counted, site);
    Monitor monitor = monitorOf(object);
    if (monitor.owner == null) {
      monitor.owner = thread;
    } else if (monitor.owner != thread) {
      if (counted) {
        machine.count(contended, site);
      }
      monitor.entrants.addLast(thread);
      awaitHandOver(thread, object, monitor, counted, site);
    }
    monitor.site = monitor.depth == 0 ? site : monitor.site;
    return monitor;
  }

  private void awaitHandOver(
      GuestThread thread, Object object, Monitor monitor, boolean counted, int site) {
    while (monitor.owner != thread) {
      thread.block(GuestThread.Wait.MONITOR, object, site, Scheduler.NEVER);
    }
    writeLockWord(thread, object, counted, site);
  }

  /** For the owner. */
  void exit(GuestThread thread, Object object, boolean counted, int site) {
    if (counted) {
      thread.synchronise();
      writeLockWord(thread, object, true, site);
    } else if (thread.chunks != null) {
      // A chunk may be spinning for it.
      writeLockWord(thread, object, false, site);
    }
    Monitor monitor = inUse.get(object);
    if (--monitor.depth == 0) {
      release(thread, object, monitor);
    }
  }

  /** Enters a monitor that is free or the thread's own, or leaves one, as a chunk has done. */
  void commit(GuestThread thread, Object object, boolean enters, int site) {
    Monitor monitor = monitorOf(object);
    if (enters) {
      machine.count(acquired, site);
      monitor.owner = thread;
      monitor.site = monitor.depth++ == 0 ? site : monitor.site;
    } else if (--monitor.depth == 0) {
      release(thread, object, monitor);
    }
  }

  boolean hasEntrants(Object object) {
    Monitor monitor = inUse.get(object);
    return monitor != null && !monitor.entrants.isEmpty();
  }

  private void release(GuestThread thread, Object object, Monitor monitor) {
    GuestThread next = monitor.entrants.isEmpty() ? null : monitor.entrants.removeFirst();
    monitor.owner = next;
    if (next != null) {
      next.waitingFor = GuestThread.Wait.NOTHING;
      machine.scheduler.wake(next.model, thread.model.ahead());
    } else {
      wakeWatchers(thread, object, monitor);
    }
  }

  /** For the owner. Returns false if the thread was interrupted instead of notified. */
  boolean await(GuestThread thread, Object object, long deadline, boolean counted, int site) {
    writeLockWord(thread, object, counted, site);
    Monitor monitor = inUse.get(object);
    int depth = monitor.depth;
    int ownSite = monitor.site;
    monitor.depth = 0;
    monitor.waiters.addLast(thread);
    release(thread, object, monitor);
    boolean notified = false;
    while (!notified && !thread.interrupt.isSet() && !thread.isPast(deadline)) {
      thread.block(GuestThread.Wait.NOTIFICATION, object, site, deadline);
      notified = !monitor.waiters.contains(thread);
    }
    if (notified) {
      awaitHandOver(thread, object, monitor, counted, site);
    } else {
      monitor.waiters.removeFirst(thread);
      dropIfUnused(object, monitor);
      monitor = take(thread, object, counted, site);
    }
    monitor.depth = depth;
    monitor.site = ownSite;
    return notified || !thread.interrupt.isSet();
  }

  void notifyWaiters(Object object, boolean all) {
    Monitor monitor = inUse.get(object);
    while (monitor != null && !monitor.waiters.isEmpty()) {
      GuestThread waiter = monitor.waiters.removeFirst();
      if (monitor.owner == null) {
        // Only a thread that is no guest can notify without owning the simulated monitor.
        monitor.owner = waiter;
        machine.scheduler.wake(waiter.model, 0);
      } else {
        monitor.entrants.addLast(waiter);
        waiter.waitingFor = GuestThread.Wait.MONITOR;
      }
      if (!all) {
        return;
      }
    }
  }

  /** Waits, without queueing for it, until a monitor or a lock's synchroniser may be free. */
  void watch(GuestThread thread, Object lock, int site, long now) {
    Monitor monitor = monitorOf(lock);
    monitor.watchers.addLast(thread);
    watching++;
    thread.block(GuestThread.Wait.ELISION, lock, site, now + WATCH_CYCLES);
    watching--;
    if (inUse.get(lock) == monitor && monitor.watchers.removeFirst(thread) >= 0) {
      dropIfUnused(lock, monitor);
    }
  }

  boolean hasWatchers() {
    return watching > 0;
  }

  void wakeWatchers(GuestThread waker, Object lock) {
    Monitor monitor = inUse.get(lock);
    if (monitor != null) {
      wakeWatchers(waker, lock, monitor);
    }
  }

  private void wakeWatchers(GuestThread waker, Object lock, Monitor monitor) {
    while (!monitor.watchers.isEmpty()) {
      machine.scheduler.wake(monitor.watchers.removeFirst().model, waker.model.ahead());
    }
    dropIfUnused(lock, monitor);
  }
}
