package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.threads.Scheduler;
import io.jspex.internal.runtime.Console;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * How a simulation stops early, and for one that is embedded in a JVM with other work, how it stops
 * at all. Its idle threads then go on as ordinary ones. One that holds or awaits a simulated
 * monitor cannot, and is never given another turn.
 */
final class Ending {
  private static final int VERIFICATION_FAILED = 3;
  private static final int ROUNDS_TO_SETTLE = 200;
  private static final long CYCLES_IN_A_ROUND = 100_000;

  /** Takes a thread out of the hook in which it was waiting for a turn. */
  static final class Released extends RuntimeException {
    private static final long serialVersionUID = 1;

    Released() {
      super(null, null, false, false);
    }
  }

  final boolean embedded;

  private final World world;
  private boolean over;
  private @Nullable String failure;
  private boolean metOutsider;

  Ending(World world, boolean embedded) {
    this.world = world;
    this.embedded = embedded;
  }

  /** Ends the JVM with the status, or else the simulation with the reason. */
  void fail(int status, String reason) {
    if (embedded) {
      failure = reason;
      close(null);
    } else {
      HostThread.exit(status);
    }
  }

  /** Does not return if a commit has been found wrong. */
  void stopIfVerificationFailed(GuestThread thread) {
    String wrong = world.check.firstFailure();
    if (wrong == null) {
      return;
    }
    if (!world.measurement.hasEnded()) {
      world.measurement.end();
      Console.print("jspex: verification failed: " + wrong + "\n");
      fail(VERIFICATION_FAILED, "verification failed: " + wrong);
    }
    while (world.turns.isClosed()) {
      LockSupport.park();
    }
    // The program must not get to its own exit first. Counting as away tells this from a deadlock.
    while (true) {
      world.turns.awayThreads++;
      thread.block(GuestThread.Wait.SLEEP, null, Counters.NO_SITE, Scheduler.NEVER);
    }
  }

  /** The embedded body has returned. The other threads first get the time to go idle. */
  void finish(GuestThread body) {
    body.catchUp();
    world.measurement.end();
    for (int round = 0; round < ROUNDS_TO_SETTLE && othersAreBusy(body); round++) {
      long deadline = world.clock.cyclesOf(body.model) + CYCLES_IN_A_ROUND;
      body.block(GuestThread.Wait.SLEEP, null, Counters.NO_SITE, deadline);
    }
    close(body);
  }

  private boolean othersAreBusy(GuestThread body) {
    for (GuestThread thread : world.threads.all()) {
      if (!thread.equals(body) && thread.state() == Thread.State.RUNNABLE && !isIdle(thread)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isIdle(GuestThread thread) {
    return thread.waitingFor == GuestThread.Wait.PERMIT
        || thread.waitingFor == GuestThread.Wait.SLEEP
        || thread.waitingFor == GuestThread.Wait.HOST;
  }

  private void close(@Nullable GuestThread body) {
    world.turns.close();
    for (GuestThread thread : world.threads.all()) {
      if (isIdle(thread) && !world.monitors.isAnyHeldBy(thread)) {
        world.turns.release(thread);
      } else if (!thread.equals(body)) {
        world.guest.code.skip(
            thread.thread.getName(),
            "",
            "this thread was busy, or inside a monitor, when the simulation ended, and stays stopped");
      }
    }
    synchronized (this) {
      over = true;
      notifyAll();
    }
  }

  /** Returns why the simulation failed, if it did. It cannot be interrupted. */
  synchronized @Nullable String await() {
    boolean interrupted = false;
    while (!over) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return failure;
  }

  /** A thread that is no guest has been given some of the guest's work. */
  void meetOutsider(Thread outsider) {
    if (embedded) {
      world.guest.code.skip(
          outsider.getName(),
          "",
          "this thread was started before the simulation, so its work is neither counted nor"
              + " isolated from transactions");
      // Like a thread in I/O, it may wake a guest at any moment.
      world.turns.awayThreads += metOutsider ? 0 : 1;
      metOutsider = true;
    }
  }
}
