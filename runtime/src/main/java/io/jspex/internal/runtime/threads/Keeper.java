package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.threads.Scheduler;
import io.jspex.internal.runtime.bridge.JspexArrival;
import io.jspex.internal.runtime.bridge.JspexHooks;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the turn moving. It takes the turn from a thread that is blocked in the host, and while no
 * guest can run it waits for one to come back, or finds that none ever will.
 *
 * <p>A thread is first only <em>suspected</em>: its hooks are redirected, so that the next one
 * gives the turn back. If it reaches none for a while, and is still in native code, it is blocked.
 */
final class Keeper implements Runnable {
  static final int DEADLOCK_STATUS = 4;

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long GUEST = UNSAFE.objectFieldOffset(JspexHooks.class, "guest");
  private static final long MILLI = 1_000_000;
  private static final long TICK = 4 * MILLI;
  private static final long LONGEST_TICK = 100 * MILLI;

  /** For calls that are usually quick, and that a busy host must not make look blocked. */
  private static final long PATIENCE = 1000 * MILLI;

  private static final long PATIENCE_WITH_READS = 200 * MILLI;
  private static final long PATIENCE_WITH_EXIT = 60_000 * MILLI;
  private static final long NOT_BLOCKED = -1;

  private final World world;
  private final Turns turns;
  private final boolean exitOnDeadlock;

  private long passesSeen;
  private long quietSince = System.nanoTime();
  private @Nullable GuestThread suspect;
  private long suspectedAt;
  private int deadlocks;
  private int blockingCalls;

  Keeper(World world) {
    this.world = world;
    turns = world.turns;
    exitOnDeadlock = world.settings.choice("threads.on_deadlock").equals("exit");
  }

  /** How often the turn was taken from a thread, at a moment that depended on the host. */
  int blockingCalls() {
    return blockingCalls;
  }

  @Override
  public void run() {
    while (!turns.isClosed()) {
      GuestThread holder = turns.holder;
      if (holder == null) {
        holdTurn();
      } else {
        watch(holder);
      }
    }
  }

  private void watch(GuestThread holder) {
    long now = System.nanoTime();
    if (turns.passes != passesSeen) {
      passesSeen = turns.passes;
      quietSince = now;
      suspect = null;
    } else if (now - quietSince > PATIENCE && holder.away && !holder.thread.isAlive()) {
      // The JVM could not start it.
      world.threads.remove(holder);
      world.scheduler.end(holder.model);
      turns.holder = null;
      return;
    } else if ((world.threads.count() > 1 || turns.hasMail()) && examine(holder, now)) {
      return;
    }
    UNSAFE.park(false, Math.min(LONGEST_TICK, TICK + (now - quietSince) / 8));
  }

  /** Returns true if it has taken the turn. */
  @SuppressWarnings({"ReferenceEquality", "LockOnNonEnclosingClassLiteral"})
  private boolean examine(GuestThread holder, long now) {
    synchronized (JspexArrival.class) {
      // This stops the thread at a safepoint, so each side then sees the other's writes.
      StackTraceElement[] stack = holder.thread.getStackTrace();
      long patience = patienceWith(holder, stack);
      if (patience == NOT_BLOCKED) {
        return false;
      }
      if (suspect != holder || !holder.isExpected() || JspexHooks.guest != null) {
        holder.expect();
        // It may be redirected already, by a suspicion that its last pass of the turn cleared.
        boolean redirected =
            UNSAFE.compareAndSetReference(JspexHooks.class, GUEST, holder.thread, null)
                || JspexHooks.guest == null;
        suspect = redirected ? holder : null;
        suspectedAt = now;
        return false;
      }
      if (now - suspectedAt < patience || turns.holder != holder || turns.passes != passesSeen) {
        return false;
      }
      takeTurnFrom(holder, holder.daemon && isWait(stack[0]));
      return true;
    }
  }

  private static boolean isWait(StackTraceElement frame) {
    return frame.getClassName().equals("java.lang.Object")
        && frame.getMethodName().startsWith("wait");
  }

  private long patienceWith(GuestThread holder, StackTraceElement[] stack) {
    if (stack.length == 0
        || holder.away
        || JspexHooks.hostDepth >= JspexHooks.RUNTIME
        || holder.isSpeculating()
        || stack[0].getClassName().startsWith("java.lang.JspexArrival")) {
      return NOT_BLOCKED;
    }
    String owner = stack[0].getClassName();
    if (!stack[0].isNativeMethod()) {
      // The JVM shows a thread that waits for another's class initialiser as running.
      boolean mayWait = turns.blockedInHost > 0 || holder.thread.getState() == Thread.State.BLOCKED;
      return mayWait ? PATIENCE : NOT_BLOCKED;
    } else if (owner.equals("java.io.FileInputStream")) {
      return PATIENCE_WITH_READS;
    }
    boolean network = owner.startsWith("sun.nio.ch.") && !owner.contains("File");
    return network || isWait(stack[0]) || owner.equals("java.lang.ProcessHandleImpl")
        ? 0
        : PATIENCE;
  }

  /**
   * A dormant thread, such as a cleaner's, waits for the garbage collector and for nothing else.
   */
  private void takeTurnFrom(GuestThread holder, boolean dormant) {
    holder.hostDepth = JspexHooks.hostDepth;
    holder.prepareToBlock(GuestThread.Wait.HOST, dormant ? this : null, 0, Scheduler.NEVER);
    holder.away = true;
    world.check.expose();
    if (!dormant) {
      turns.awayThreads++;
      blockingCalls++;
    }
    suspect = null;
    turns.holder = null;
  }

  private void holdTurn() {
    if (turns.isClosed()) {
      return;
    }
    long stuckSince = System.nanoTime();
    boolean reported = false;
    GuestThread next = turns.choose();
    while (next == null) {
      long before = System.nanoTime();
      long cycles = world.scheduler.cyclesToTimeout();
      if (cycles != Scheduler.NEVER) {
        // Beside real I/O or the JVM's exit, a timeout has to take real time.
        UNSAFE.park(false, Math.max(1, Math.min(LONGEST_TICK, world.clock.toNanos(cycles))));
        world.scheduler.idle(world.clock.toCycles(System.nanoTime() - before));
      } else if (reported && exitOnDeadlock) {
        // If the JVM was exiting already, the exit that the report asked for waits for ever.
        if (before - stuckSince > PATIENCE_WITH_EXIT) {
          Runtime.getRuntime().halt(DEADLOCK_STATUS);
        }
        UNSAFE.park(false, LONGEST_TICK);
      } else if (turns.awayThreads > 0 || !world.threads.hasNonDaemons() || reported) {
        UNSAFE.park(false, 0);
      } else if (before - stuckSince < PATIENCE) {
        // A thread of the JVM's own may yet wake one.
        UNSAFE.park(false, LONGEST_TICK);
      } else {
        reported = true;
        reportDeadlock();
        if (turns.isClosed()) {
          return;
        }
      }
      next = turns.choose();
    }
    turns.give(next);
  }

  private void reportDeadlock() {
    world.measurement.end();
    turns.deadlocks.reportAll();
    if (exitOnDeadlock && deadlocks++ == 0) {
      world.ending.fail(DEADLOCK_STATUS, "the body deadlocked; standard error has the stacks");
    } else if (exitOnDeadlock) {
      // A shutdown hook is stuck as well; the result has had its time to be written.
      UNSAFE.park(false, 5 * PATIENCE);
      Runtime.getRuntime().halt(DEADLOCK_STATUS);
    }
  }
}
