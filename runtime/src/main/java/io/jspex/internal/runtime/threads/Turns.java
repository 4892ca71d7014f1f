package io.jspex.internal.runtime.threads;

import com.carrotsearch.hppc.ObjectArrayDeque;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Scheduler;
import io.jspex.internal.runtime.bridge.JspexHooks;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Lets one host thread run at a time. Whoever has the turn also runs the machine, until that names
 * the next guest thread, so a change of turn is one switch of host threads. When no guest can run,
 * the {@link Keeper} has the turn.
 */
@SuppressWarnings("ReferenceEquality")
final class Turns {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long DEATH_POLL_NANOS = 20_000;
  private static final int PASSES_BETWEEN_DEADLOCK_CHECKS = 1 << 14;

  final Deadlocks deadlocks;

  /** Null while the keeper has the turn. */
  volatile @Nullable GuestThread holder;

  // The keeper reads these without the turn, only to decide when to look more closely.
  long passes;
  int blockedInHost;

  /** Threads that are blocked in the host, and that may come back at any moment. */
  int awayThreads;

  /** Threads that sleep for time which has already passed in the host. */
  int overdueThreads;

  private final Scheduler scheduler;
  private final GuestThreads threads;
  private final ObjectArrayDeque<Runnable> inbox = new ObjectArrayDeque<>();
  private volatile boolean hasMail;
  private @Nullable Thread keeper;
  private @Nullable Thread dying;

  Turns(Scheduler scheduler, GuestThreads threads, Deadlocks deadlocks) {
    this.scheduler = scheduler;
    this.threads = threads;
    this.deadlocks = deadlocks;
  }

  /** Gives the first turn to the calling thread. */
  void begin(GuestThread first, Thread keeperThread) {
    keeper = keeperThread;
    holder = choose();
    keeperThread.start();
    take(first, 0);
  }

  GuestThread current() {
    GuestThread thread = holder;
    if (thread == null) {
      throw new IllegalStateException("no guest thread has the turn");
    }
    return thread;
  }

  /** Has the next holder of the turn run something. Any thread may call this. */
  void post(Runnable work) {
    synchronized (inbox) {
      inbox.addLast(work);
      hasMail = true;
    }
    UNSAFE.unpark(keeper);
  }

  boolean hasMail() {
    return hasMail;
  }

  private void readMail() {
    while (hasMail) {
      Runnable work;
      synchronized (inbox) {
        work = inbox.removeFirst();
        hasMail = !inbox.isEmpty();
      }
      work.run();
    }
  }

  void countBlockedInHost(int change) {
    blockedInHost += change;
  }

  /** Ends the caller's turn, which it has told the scheduler, and returns at its next. */
  void pass(GuestThread self) {
    GuestThread next = choose();
    if (next != self) {
      int hostDepth = JspexHooks.hostDepth;
      give(next);
      await(self);
      take(self, hostDepth);
    }
  }

  /** Ends the last turn of a thread. */
  void leave(GuestThread self) {
    dying = self.thread;
    give(choose());
  }

  /** The thread whose turn is next; null if that depends on the world outside. */
  @Nullable GuestThread choose() {
    if (++passes % PASSES_BETWEEN_DEADLOCK_CHECKS == 0) {
      deadlocks.reportAnyCycle();
    }
    while (true) {
      readMail();
      ModelThread next = scheduler.next();
      if (next != null) {
        return threads.of(next);
      } else if (awaitsHost() || scheduler.cyclesToTimeout() == Scheduler.NEVER) {
        return null;
      }
      scheduler.idle(Scheduler.NEVER);
    }
  }

  /** Idle time cannot be skipped beside I/O, nor while the JVM exits and leaves daemons asleep. */
  private boolean awaitsHost() {
    return overdueThreads == 0 && (awayThreads > 0 || !threads.hasNonDaemons());
  }

  void give(@Nullable GuestThread next) {
    JspexHooks.guest = null;
    holder = next;
    UNSAFE.unpark(next == null ? keeper : next.thread);
  }

  private void await(GuestThread self) {
    while (holder != self) {
      self.interrupt.putAside();
      UNSAFE.park(false, 0);
    }
    self.interrupt.restore();
  }

  private void take(GuestThread self, int hostDepth) {
    Thread ended = dying;
    if (ended != null) {
      dying = null;
      // Or whether it seemed alive would depend on the host.
      while (ended.isAlive()) {
        UNSAFE.park(false, DEATH_POLL_NANOS);
      }
    }
    self.away = false;
    JspexHooks.listener = self.activeListener();
    JspexHooks.hostDepth = hostDepth;
    JspexHooks.guest = self.thread;
  }

  /** A thread has reached a hook without the turn; returns whether it has that now. */
  boolean arrive(GuestThread self) {
    if (self.away) {
      if (self.waitingFor == GuestThread.Wait.HOST) {
        post(() -> comeBack(self));
      }
      await(self);
      take(self, self.hostDepth);
    } else if (holder == self) {
      // The keeper only suspected that it was blocked.
      JspexHooks.guest = self.thread;
    }
    return holder == self;
  }

  private void comeBack(GuestThread thread) {
    awayThreads -= thread.blocker == null ? 1 : 0;
    thread.waitingFor = GuestThread.Wait.NOTHING;
    thread.blocker = null;
    scheduler.wake(thread.model, 0);
  }
}
