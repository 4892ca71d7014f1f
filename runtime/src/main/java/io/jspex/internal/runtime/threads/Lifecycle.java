package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.stats.Counters;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What threads do to themselves and to each other, apart from monitors. */
final class Lifecycle {
  private final World world;

  Lifecycle(World world) {
    this.world = world;
  }

  /** Just before the JVM starts a thread. The starter is null if it is no guest. */
  void start(Thread started, @Nullable GuestThread starter) {
    if (started instanceof HostThread) {
      return;
    }
    GuestThread thread = new GuestThread(world, started);
    thread.expect();
    if (starter == null) {
      world.turns.post(() -> thread.admit(0));
    } else {
      thread.admit(starter.model.ahead());
    }
  }

  /** The JVM notifies a thread's joiners through its monitor, and so does this. */
  void end(GuestThread thread) {
    thread.listener.drain();
    thread.catchUp();
    world.monitors.enter(thread, thread.thread, false, Counters.NO_SITE);
    world.monitors.notifyWaiters(thread.thread, true);
    world.monitors.exit(thread, thread.thread, false, Counters.NO_SITE);
    world.threads.remove(thread);
    if (!world.threads.hasNonDaemons()) {
      world.measurement.end();
    }
    world.scheduler.end(thread.model);
    world.turns.leave(thread);
  }

  void park(GuestThread thread, long nanos) {
    if (!thread.permit && !thread.interrupt.isSet() && nanos > 0) {
      thread.block(
          GuestThread.Wait.PERMIT,
          LockSupport.getBlocker(thread.thread),
          thread.listener.applicationSite(),
          world.clock.deadline(thread.model, nanos));
    }
    thread.permit = false;
  }

  void unpark(GuestThread thread, long delay) {
    thread.permit = true;
    if (thread.waitingFor == GuestThread.Wait.PERMIT) {
      world.scheduler.wake(thread.model, delay);
    }
  }

  /** The JVM's own sleep follows, for no time, and throws if the thread was interrupted. */
  void sleep(GuestThread thread, long nanos) {
    long deadline = world.clock.deadline(thread.model, nanos);
    while (!thread.interrupt.isSet() && !thread.isPast(deadline)) {
      thread.block(GuestThread.Wait.SLEEP, null, Counters.NO_SITE, deadline);
    }
  }

  /** A wait for I/O has timed out in the host. Unless others move the clock, it has to follow. */
  void timeOut(GuestThread thread) {
    thread.catchUp();
    long now = world.clock.cyclesOf(thread.model);
    long cycles = Math.min(thread.pollDeadline - now, world.scheduler.cyclesToTimeout());
    if (cycles > 0 && world.scheduler.isQuiet()) {
      world.turns.overdueThreads++;
      thread.block(GuestThread.Wait.SLEEP, null, Counters.NO_SITE, now + cycles);
      world.turns.overdueThreads--;
    }
  }

  void interrupt(GuestThread thread, long delay) {
    GuestThread.Wait wait = thread.waitingFor;
    if (wait == GuestThread.Wait.PERMIT
        || wait == GuestThread.Wait.SLEEP
        || wait == GuestThread.Wait.NOTIFICATION) {
      world.scheduler.wake(thread.model, delay);
    }
  }

  /** {@code Thread.yield}: the thread is waiting for another, as if it blocked. */
  void offerCore(GuestThread thread) {
    thread.plain.giveUpIsolation();
    boolean preemptible = thread.model.preemptible;
    thread.model.preemptible = true;
    if (thread.inHost) {
      // Nothing else would make the clock advance in a loop that is not counted.
      world.machine.execute(thread.model, 1);
    }
    world.scheduler.offerCore(thread.model);
    thread.passTurn();
    thread.model.preemptible = preemptible;
  }
}
