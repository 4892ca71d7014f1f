package io.jspex.internal.runtime.bridge;

import static io.jspex.internal.runtime.bridge.JspexScheduler.FOREVER;
import static io.jspex.internal.runtime.bridge.JspexScheduler.UNHANDLED;

import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of a machine that schedules threads. They stand in for every way in which one thread
 * waits for or wakes another, and for the clock. Unlike {@link JspexHooks} they also act in host
 * code. On other threads, and inside the runtime, each does what the JVM would have done.
 */
public final class JspexThreads {
  /** What every transaction holds, or behaves as if it held. */
  public static final Object ATOMIC_LOCK = new Object();

  /** Null on a machine that does not schedule threads. */
  public static @Nullable JspexScheduler scheduler;

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  public static final long INTERRUPT_STATUS = UNSAFE.objectFieldOffset(Thread.class, "interrupted");
  private static final Thread.State[] STATES = Thread.State.values();
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private JspexThreads() {}

  private static boolean isScheduled() {
    return scheduler != null && JspexHooks.hasTurn() && JspexHooks.hostDepth < JspexHooks.RUNTIME;
  }

  /** Returns {@code UNHANDLED} on a thread that is not scheduled. */
  public static long call(int hook, @Nullable Object object, long number, int site) {
    JspexScheduler runtime = scheduler;
    if (runtime == null || !isScheduled()) {
      return UNHANDLED;
    }
    int depth = JspexHooks.hostDepth;
    JspexHooks.hostDepth = JspexHooks.RUNTIME;
    try {
      return runtime.hook(hook, object, number, site, depth > 0);
    } finally {
      // A thread that has ended has given its turn away for good.
      if (JspexHooks.hasTurn()) {
        JspexHooks.hostDepth = depth;
      }
    }
  }

  private static boolean handles(int hook, @Nullable Object object, long number, int site) {
    return object != null && call(hook, object, number, site) != UNHANDLED;
  }

  /** As {@link #handles}, and if this thread is no guest, tells the guests. */
  private static boolean signal(int hook, @Nullable Object object) {
    JspexScheduler runtime = scheduler;
    if (runtime != null && object != null && !JspexHooks.hasTurn()) {
      runtime.fromOutside(hook, object);
      return false;
    }
    return handles(hook, object, 0, 0);
  }

  /** Returns true if the instruction is to be skipped, because the monitor is simulated. */
  public static boolean monitorEnter(@Nullable Object object, int site) {
    return handles(JspexScheduler.MONITOR_ENTER, object, 0, site);
  }

  public static boolean monitorExit(@Nullable Object object, int site) {
    return handles(JspexScheduler.MONITOR_EXIT, object, 0, site);
  }

  public static void waitOn(Object object) throws InterruptedException {
    waitOn(object, 0, 0);
  }

  public static void waitOn(Object object, long millis) throws InterruptedException {
    waitOn(object, millis, 0);
  }

  @SuppressWarnings("WaitNotInLoop")
  public static void waitOn(Object object, long millis, int nanos) throws InterruptedException {
    boolean valid = object != null && millis >= 0 && nanos >= 0 && nanos < NANOS_PER_MILLI;
    long timeout = millis == 0 && nanos == 0 ? FOREVER : toNanos(millis + (nanos > 0 ? 1 : 0));
    long outcome = valid ? call(JspexScheduler.WAIT, object, timeout, 0) : UNHANDLED;
    if (outcome == JspexScheduler.INTERRUPTED) {
      throw new InterruptedException();
    } else if (outcome == UNHANDLED) {
      object.wait(millis, nanos);
    }
  }

  private static long toNanos(long millis) {
    return millis < 0 || millis > FOREVER / NANOS_PER_MILLI ? FOREVER : millis * NANOS_PER_MILLI;
  }

  public static void notifyOn(Object object) {
    if (!signal(JspexScheduler.NOTIFY, object)) {
      object.notify();
    }
  }

  public static void notifyAllOn(Object object) {
    if (!signal(JspexScheduler.NOTIFY_ALL, object)) {
      object.notifyAll();
    }
  }

  /** Corrects what a call that may be {@code Thread.holdsLock} has returned. */
  public static boolean holdsLock(Object object, boolean result, int site) {
    return result || handles(JspexScheduler.HOLDS_LOCK, object, 0, site);
  }

  /** For a method reference to {@code Thread.holdsLock}. */
  public static boolean holdsLock(Object object) {
    return holdsLock(object, Thread.holdsLock(object), 0);
  }

  public static void park(Object unsafe, boolean absolute, long time) {
    if (!isScheduled()) {
      UNSAFE.park(absolute, time);
    } else if (absolute) {
      long now = currentTimeMillis();
      call(JspexScheduler.PARK, null, time <= now ? 0 : toNanos(time - now), 0);
    } else {
      call(JspexScheduler.PARK, null, time == 0 ? FOREVER : time < 0 ? 0 : time, 0);
    }
  }

  public static void unpark(Object unsafe, @Nullable Object thread) {
    if (!signal(JspexScheduler.UNPARK, thread)) {
      UNSAFE.unpark(thread);
    }
  }

  /** Before a call that may be {@code Thread.sleep}; returns how long that is to sleep. */
  public static long sleepMillis(long millis, int site) {
    return millis > 0 && call(JspexScheduler.SLEEP, null, toNanos(millis), site) != UNHANDLED
        ? 0
        : millis;
  }

  public static long sleepNanos(long nanos, int site) {
    return nanos > 0 && call(JspexScheduler.SLEEP, null, nanos, site) != UNHANDLED ? 0 : nanos;
  }

  /** For a method reference to {@code Thread.sleep}. */
  public static void sleep(long millis) throws InterruptedException {
    Thread.sleep(sleepMillis(millis, 0));
  }

  /** Before a call that may be {@code Thread.yield}. */
  public static void yielding(int site) {
    call(JspexScheduler.YIELD, null, 0, site);
  }

  /** For a method reference to {@code Thread.yield}. */
  public static void yieldCore() {
    yielding(0);
  }

  /** Before the host waits for I/O, with a timeout if that is positive. */
  public static void polling(long millis) {
    call(JspexScheduler.POLL, null, millis > 0 ? toNanos(millis) : 0, 0);
  }

  public static void polled(int events) {
    if (events == 0) {
      call(JspexScheduler.POLL_TIMED_OUT, null, 0, 0);
    }
  }

  public static void starting(Object thread) {
    signal(JspexScheduler.START, thread);
  }

  /** The last thing that a thread does. */
  public static void ended() {
    call(JspexScheduler.END, null, 0, 0);
  }

  /** After a thread's interrupt status has been set. */
  public static void interrupting(Object thread) {
    signal(JspexScheduler.INTERRUPT, thread);
  }

  /** Corrects the result of {@code isInterrupted}. */
  public static boolean isInterrupted(boolean result, Object thread) {
    return result || handles(JspexScheduler.IS_INTERRUPTED, thread, 0, 0);
  }

  /** {@code Thread.interrupted}, which a transaction may call as long as it changes nothing. */
  public static boolean interrupted() {
    return UNSAFE.getBooleanVolatile(Thread.currentThread(), INTERRUPT_STATUS)
        && Thread.interrupted();
  }

  /** Corrects the result of {@code getState}. */
  public static Thread.State state(Thread.State result, Object thread) {
    // Which adds one to the state's ordinal.
    long state = call(JspexScheduler.STATE, thread, 0, 0);
    return state == UNHANDLED ? result : STATES[(int) state - 1];
  }

  /** Before a call that may ask the JVM for an object's identity hash. */
  public static void hashing(@Nullable Object object) {
    if (!(object instanceof String || object instanceof Number)) {
      handles(JspexScheduler.HASH, object, 0, 0);
    }
  }

  /** On the way into {@code System.exit}. */
  public static void exiting() {
    call(JspexScheduler.EXIT, null, 0, 0);
  }

  public static long nanoTime() {
    return isScheduled() ? call(JspexScheduler.NANO_TIME, null, 0, 0) : System.nanoTime();
  }

  public static long currentTimeMillis() {
    return isScheduled()
        ? call(JspexScheduler.EPOCH_NANOS, null, 0, 0) / NANOS_PER_MILLI
        : System.currentTimeMillis();
  }

  /** What {@code Instant.now} adds to a time in seconds; -1 if that is too far from now. */
  public static long getNanoTimeAdjustment(long seconds) {
    long real = VM.getNanoTimeAdjustment(seconds);
    return real != -1 && isScheduled()
        ? call(JspexScheduler.EPOCH_NANOS, null, 0, 0) - seconds * NANOS_PER_SECOND
        : real;
  }

  public static int availableProcessors(Runtime runtime) {
    return isScheduled()
        ? (int) call(JspexScheduler.PROCESSORS, null, 0, 0)
        : runtime.availableProcessors();
  }

  /**
   * At a checkpoint, just before a lock is taken that may be elided.
   *
   * @return a ticket for the transaction that has begun, or 0
   */
  public static int begin(@Nullable Object lock, int site) {
    return lock == null ? 0 : (int) call(JspexScheduler.BEGIN, lock, 0, site);
  }

  /** Whether the {@link JspexRestart} that has been caught is for this ticket's transaction. */
  public static boolean isRestart(int ticket) {
    return ticket != 0 && call(JspexScheduler.IS_RESTART, null, ticket, 0) != UNHANDLED;
  }

  /** Before a checkpoint is lost: its frame ends, or reaches it again. */
  public static void leaveCheckpoint(int ticket) {
    if (ticket != 0) {
      call(JspexScheduler.LEAVE_CHECKPOINT, null, ticket, 0);
    }
  }

  /** After a {@code ReentrantLock}'s synchroniser has been released once. */
  public static void released(Object synchroniser) {
    call(JspexScheduler.RELEASED, synchroniser, 0, 0);
  }
}
