package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.bridge.JspexScheduler;
import io.jspex.internal.runtime.bridge.JspexThreads;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.code.Treatment;
import io.jspex.internal.runtime.engine.Headroom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Decides what each of {@link JspexThreads}'s hooks means on the thread that called it. */
@SuppressWarnings("ReferenceEquality")
final class ThreadHooks implements JspexScheduler {
  private static final long POLL_NANOS = 1_000_000;

  private final World world;
  private final Lifecycle lifecycle;

  ThreadHooks(World world) {
    this.world = world;
    lifecycle = new Lifecycle(world);
  }

  @Override
  public long hook(int hook, @Nullable Object object, long number, int site, boolean inHost) {
    GuestThread thread = world.turns.current();
    if (object != null && (hook == HASH || hook == MONITOR_ENTER || hook == BEGIN)) {
      // The table of monitors hashes its objects too.
      (inHost ? world.hostHashes : world.hashes).of(object);
      if (hook == HASH) {
        return HANDLED;
      }
    }
    ChunkListener chunks = thread.chunks;
    if (inHost
        && chunks != null
        && chunks.isSpeculating()
        && involvesOthers(thread, hook, object)) {
      chunks.diverge();
    }
    if (inHost && thread.isSpeculating()) {
      // Class loading or linkage, beneath a transaction whose stores no other thread may see.
      return hook == NANO_TIME || hook == EPOCH_NANOS || hook == PROCESSORS
          ? read(thread, hook)
          : UNHANDLED;
    }
    if (!world.hasTransactions && (hook == BEGIN || hook == RELEASED)) {
      return UNHANDLED;
    } else if (chunks != null && chunks.isSpeculating()) {
      if (isHostLock(hook, site)) {
        return UNHANDLED;
      } else if (chunks.replays(hook, object, site)) {
        return HANDLED;
      }
    }
    if (needsHeadroom(thread.speculation, hook)) {
      Headroom.forHook();
    }
    thread.inHost = inHost;
    try {
      return object == null
          ? ownHook(thread, hook, number, site)
          : hookOn(thread, hook, object, number, site);
    } catch (Ending.Released e) {
      return UNHANDLED;
    } finally {
      thread.inHost = false;
    }
  }

  /** Whether class loading or an initialiser does what the host alone would get wrong. */
  private boolean involvesOthers(GuestThread thread, int hook, @Nullable Object object) {
    GuestThread owner =
        hook == MONITOR_ENTER && object != null ? world.monitors.ownerOf(object) : null;
    return hook == START || hook == PARK || hook == UNPARK || (owner != null && owner != thread);
  }

  private boolean isHostLock(int hook, int site) {
    return (hook == MONITOR_ENTER || hook == MONITOR_EXIT)
        && ((Site.Lock) world.guest.code.site(site)).treatment == Treatment.HOST;
  }

  private static boolean needsHeadroom(Speculation speculation, int hook) {
    return switch (hook) {
      case BEGIN -> !speculation.isActive();
      // An error between the two would leave a transaction without its checkpoint.
      case MONITOR_ENTER -> !speculation.awaitsOwnMonitor();
      case WAIT, PARK, SLEEP, YIELD, POLL -> true;
      default -> false;
    };
  }

  private long hookOn(GuestThread thread, int hook, Object object, long number, int site) {
    Speculation speculation = thread.speculation;
    switch (hook) {
      case MONITOR_ENTER -> {
        return enterMonitor(thread, object, (Site.Lock) world.guest.code.site(site));
      }
      case MONITOR_EXIT -> {
        return exitMonitor(thread, object, (Site.Lock) world.guest.code.site(site));
      }
      case BEGIN -> {
        return thread.inHost
            ? 0
            : speculation.begin(object, (Site.Lock) world.guest.code.site(site));
      }
      case WAIT -> {
        return await(thread, object, number);
      }
      case NOTIFY, NOTIFY_ALL -> {
        return notifyOn(thread, object, hook == NOTIFY_ALL);
      }
      case HOLDS_LOCK -> {
        return answer(callsThread(site) && holds(thread, object));
      }
      case RELEASED -> speculation.released(object);
      default -> {
        return hookOnThread(thread, hook, (Thread) object);
      }
    }
    return HANDLED;
  }

  private long hookOnThread(GuestThread thread, int hook, Thread other) {
    if (hook == IS_INTERRUPTED && other == thread.thread) {
      return UNHANDLED;
    }
    leaveSpeculation(thread);
    thread.synchronise();
    if (hook == START) {
      lifecycle.start(other, thread);
      return HANDLED;
    }
    GuestThread target = world.threads.find(other);
    if (target == null) {
      if (hook == UNPARK && other.isAlive()) {
        world.ending.meetOutsider(other);
      }
      return UNHANDLED;
    }
    switch (hook) {
      case UNPARK -> lifecycle.unpark(target, thread.model.ahead());
      case INTERRUPT -> lifecycle.interrupt(target, thread.model.ahead());
      case IS_INTERRUPTED -> {
        return answer(target.interrupt.isSet());
      }
      default -> {
        return target.state().ordinal() + 1L;
      }
    }
    return HANDLED;
  }

  private long ownHook(GuestThread thread, int hook, long number, int site) {
    Speculation speculation = thread.speculation;
    switch (hook) {
      case IS_RESTART -> {
        return answer(speculation.isRestartOf((int) number));
      }
      case LEAVE_CHECKPOINT -> speculation.leaveCheckpoint((int) number);
      case ABORT -> {
        if (speculation.isActive()) {
          speculation.recorder().abortExplicitly();
        }
      }
      case BARRIER -> leaveSpeculation(thread);
      case PROCESSORS -> {
        return read(thread, hook);
      }
      case ENTER_REGION, LEAVE_REGION -> changeRegion(thread, hook == ENTER_REGION);
      default -> {
        if ((hook == SLEEP || hook == YIELD) && !callsThread(site)) {
          return UNHANDLED;
        }
        leaveSpeculation(thread);
        return irrevocableHook(thread, hook, number);
      }
    }
    return HANDLED;
  }

  private long irrevocableHook(GuestThread thread, int hook, long number) {
    switch (hook) {
      case PARK -> lifecycle.park(thread, number);
      case SLEEP -> lifecycle.sleep(thread, number);
      case POLL -> thread.pollDeadline = world.clock.deadline(thread.model, number);
      case POLL_TIMED_OUT -> lifecycle.timeOut(thread);
      case YIELD -> lifecycle.offerCore(thread);
      case FINISH -> world.ending.finish(thread);
      case END -> lifecycle.end(thread);
      case EXIT -> {
        thread.catchUp();
        world.measurement.end();
      }
      default -> {
        return read(thread, hook);
      }
    }
    return HANDLED;
  }

  private long read(GuestThread thread, int hook) {
    if (hook == PROCESSORS) {
      return world.machine.chip.topology.cores();
    }
    return hook == NANO_TIME
        ? world.clock.nanoTime(thread.model)
        : world.clock.epochNanos(thread.model);
  }

  /** Before something that cannot be undone. A transaction does not return from this. */
  private static void leaveSpeculation(GuestThread thread) {
    if (thread.speculation.isActive()) {
      thread.speculation.recorder().giveUp();
    }
    thread.listener.flush();
  }

  /** A static method's call may name a subclass, or any class with a method of the same name. */
  private boolean callsThread(int site) {
    return site == Counters.NO_SITE
        || world.guest.linker.isDeclaredByThread((Site.Member) world.guest.code.site(site));
  }

  private static long answer(boolean yes) {
    return yes ? HANDLED : UNHANDLED;
  }

  private void changeRegion(GuestThread thread, boolean enter) {
    if (thread.speculation.isActive()) {
      thread.speculation.changeRegion(enter);
      return;
    }
    thread.listener.flush();
    thread.listener.drain();
    thread.catchUp();
    if (enter) {
      world.measurement.enterRegion();
    } else {
      world.measurement.leaveRegion();
    }
  }

  private long enterMonitor(GuestThread thread, Object object, Site.Lock site) {
    if (thread.speculation.isActive()) {
      if (site.treatment == Treatment.HOST) {
        return UNHANDLED;
      } else if (site.treatment != Treatment.MODELLED) {
        leaveSpeculation(thread);
      }
      thread.speculation.enterMonitor(object, site);
      return HANDLED;
    }
    boolean counted = isCounted(thread, site);
    thread.listener.flush();
    world.monitors.enter(thread, object, counted, site.id());
    thread.pins += counted ? 0 : 1;
    if (isOutermostFallback(object)) {
      thread.plain.beginIrrevocable(counted ? thread.speculation.site() : site.id());
    }
    return HANDLED;
  }

  private long exitMonitor(GuestThread thread, Object object, Site.Lock site) {
    if (thread.speculation.isActive()) {
      if (site.treatment == Treatment.HOST) {
        return UNHANDLED;
      }
      thread.speculation.exitMonitor(object, site);
      return HANDLED;
    }
    if (world.monitors.ownerOf(object) != thread) {
      return UNHANDLED;
    }
    boolean counted = isCounted(thread, site);
    thread.listener.flush();
    if (isOutermostFallback(object)) {
      thread.synchronise();
      thread.plain.endIrrevocable();
    }
    thread.pins -= counted ? 0 : 1;
    world.monitors.exit(thread, object, counted, site.id());
    return HANDLED;
  }

  /** For the owner: whether it holds the lock of transactions, and only once. */
  private boolean isOutermostFallback(Object monitor) {
    return world.hasTransactions
        && monitor == JspexThreads.ATOMIC_LOCK
        && world.monitors.depthOf(monitor) == 1;
  }

  private static boolean isCounted(GuestThread thread, Site.Lock site) {
    return !thread.inHost && site.treatment == Treatment.MODELLED;
  }

  private boolean holds(GuestThread thread, Object monitor) {
    return thread.speculation.holds(monitor) || world.monitors.ownerOf(monitor) == thread;
  }

  private long await(GuestThread thread, Object object, long nanos) {
    leaveSpeculation(thread);
    if (!holds(thread, object)) {
      return UNHANDLED;
    }
    long timeout = nanos;
    if (object instanceof Thread other && world.threads.find(other) == null) {
      if (other.isAlive()) {
        // The JVM's notification of its end will not come here, so the join has to poll.
        LockSupport.parkNanos(POLL_NANOS);
        timeout = Math.min(nanos, POLL_NANOS);
      } else if (isJoining()) {
        // It has ended since the join last looked, which the real monitor would have prevented.
        return HANDLED;
      }
    }
    thread.synchronise();
    long deadline = world.clock.deadline(thread.model, timeout);
    boolean counted = !thread.inHost && thread.pins == 0;
    if (!thread.interrupt.isSet()
        && world.monitors.await(
            thread, object, deadline, counted, thread.listener.applicationSite())) {
      return HANDLED;
    }
    thread.interrupt.clear();
    return INTERRUPTED;
  }

  private static boolean isJoining() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().equals("java.lang.Thread") && frame.getMethodName().equals("join")) {
        return true;
      }
    }
    return false;
  }

  private long notifyOn(GuestThread thread, Object object, boolean all) {
    if (!holds(thread, object)) {
      return UNHANDLED;
    } else if (thread.speculation.isActive()) {
      thread.speculation.notifyOn(object, thread.speculation.recorder().applicationSite());
    } else {
      world.monitors.notifyWaiters(object, all);
    }
    return HANDLED;
  }

  @Override
  public void fromOutside(int hook, Object object) {
    if (hook == START) {
      lifecycle.start((Thread) object, null);
    } else if (!(Thread.currentThread() instanceof HostThread)) {
      world.turns.post(() -> deliver(hook, object));
    }
  }

  private void deliver(int hook, Object object) {
    GuestThread target = world.threads.find(object);
    if (hook == BEGIN) {
      world.ending.meetOutsider((Thread) object);
    } else if (hook == NOTIFY || hook == NOTIFY_ALL) {
      world.monitors.notifyWaiters(object, true);
    } else if (target != null && hook == UNPARK) {
      lifecycle.unpark(target, 0);
    } else if (target != null) {
      lifecycle.interrupt(target, 0);
    }
  }
}
