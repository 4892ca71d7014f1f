package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.htm.PlainAccesses;
import io.jspex.internal.hwmodel.threads.Activity;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Scheduler;
import io.jspex.internal.runtime.bridge.JspexArrival;
import io.jspex.internal.runtime.bridge.JspexListener;
import io.jspex.internal.runtime.engine.Headroom;
import org.jspecify.annotations.Nullable;

/** A thread of the program's. It runs on its own host thread, but only when it has the turn. */
final class GuestThread extends JspexArrival {
  /** A thread in the middle of the JDK's own critical section keeps its turn for this long. */
  private static final long PINNED_QUANTUM = 1_000_000;

  /** What a thread is waiting for. */
  enum Wait {
    NOTHING,
    MONITOR,
    /** For a lock to be free, so that it can try its transaction again. */
    ELISION,
    NOTIFICATION,
    PERMIT,
    SLEEP,
    /** It is blocked in the host, in I/O for example. */
    HOST
  }

  final boolean daemon;
  final InterruptStatus interrupt;

  // Set when the thread is admitted, which the thread that started it may have no turn to do.
  @SuppressWarnings("NullAway.Init")
  ModelThread model;

  @SuppressWarnings("NullAway.Init")
  PlainAccesses plain;

  @SuppressWarnings("NullAway.Init")
  PlainListener listener;

  @SuppressWarnings("NullAway.Init")
  Speculation speculation;

  /** The same listener, on a machine that runs threads in chunks. */
  @Nullable ChunkListener chunks;

  Wait waitingFor = Wait.NOTHING;
  boolean timed;
  @Nullable Object blocker;
  boolean permit;

  /** The cycle at which its latest wait for I/O times out. The JDK checks that on the clock. */
  long pollDeadline;

  /** Whether the hook that is running was called from code that is not counted. */
  boolean inHost;

  /**
   * Monitors that it took in such code. The runtime takes those for real, and so past the model.
   */
  int pins;

  /** Whether it must wait for a turn at its next hook, and the depth to go on at. */
  volatile boolean away = true;

  int hostDepth;

  /** The simulation has ended, and the thread is to go on without it. */
  volatile boolean released;

  private final World world;

  GuestThread(World world, Thread thread) {
    super(thread);
    this.world = world;
    daemon = thread.isDaemon();
    interrupt = new InterruptStatus(thread);
  }

  void admit(long delay) {
    model = world.scheduler.start(delay);
    listener = newListener();
    chunks = listener instanceof ChunkListener own ? own : null;
    plain = world.htm.plainAccessesOf(model, listener::location);
    speculation = new Speculation(world, this);
    world.threads.add(this);
  }

  private PlainListener newListener() {
    if (world.chunking != null) {
      return new ChunkListener(world, this, world.chunking);
    }
    return world.relaxedCores != null
        ? new RelaxedListener(world, this, world.relaxedCores)
        : new PlainListener(world, this, new CoreSink(world, this));
  }

  /** Whether it is inside a transaction, or behind chunks of its own. */
  boolean isSpeculating() {
    return speculation.isActive() || (chunks != null && chunks.isSpeculating());
  }

  @Override
  protected boolean arrive() {
    try {
      return world.turns.arrive(this);
    } catch (Ending.Released e) {
      return false;
    }
  }

  JspexListener activeListener() {
    return speculation.isActive() ? speculation.recorder() : listener;
  }

  /** Lets the clock catch up, so that what comes next happens at its own simulated time. */
  void synchronise() {
    if (!inHost && pins == 0) {
      listener.drain();
      catchUp();
    }
  }

  void endQuantumIfDue() {
    if (model.ahead() > (pins == 0 ? world.quantum : PINNED_QUANTUM)) {
      catchUp();
    }
  }

  void catchUp() {
    if (model.ahead() > 0) {
      Headroom.forTurn();
      world.scheduler.pause(model);
      passTurn();
    }
  }

  void passTurn() {
    world.turns.pass(this);
    if (inHost) {
      world.check.expose();
    }
  }

  /**
   * Waits until no transaction is in the way of an access; returns whether others ran meanwhile.
   */
  boolean clearWay(long address, int size, boolean write, int site) {
    boolean waited = false;
    while (plain.mayConflict() && plain.conflicts(address, size, write)) {
      waited = true;
      if (model.ahead() > 0) {
        catchUp();
      } else {
        Headroom.forTurn();
        plain.contend(address, size, write, site);
        passTurn();
      }
    }
    return waited;
  }

  /** Blocks until woken, or until a cycle. Callers check what they were waiting for. */
  void block(Wait reason, @Nullable Object on, int site, long deadline) {
    prepareToBlock(reason, on, site, deadline);
    world.turns.countBlockedInHost(inHost ? 1 : 0);
    passTurn();
    world.turns.countBlockedInHost(inHost ? -1 : 0);
    waitingFor = Wait.NOTHING;
    blocker = null;
  }

  void prepareToBlock(Wait reason, @Nullable Object on, int site, long deadline) {
    plain.giveUpIsolation();
    waitingFor = reason;
    blocker = on;
    timed = deadline != Scheduler.NEVER;
    boolean forLock =
        reason == Wait.PERMIT
            ? Deadlocks.isLock(on)
            : reason == Wait.MONITOR || reason == Wait.ELISION;
    world.scheduler.block(
        model,
        forLock ? Activity.LOCK : Activity.WAIT,
        site,
        timed ? Math.max(0, deadline - world.clock.cyclesOf(model)) : Scheduler.NEVER);
  }

  boolean isPast(long deadline) {
    return world.clock.cyclesOf(model) >= deadline;
  }

  /** As {@code Thread.getState} would give it. */
  Thread.State state() {
    return switch (waitingFor) {
      case MONITOR -> Thread.State.BLOCKED;
      case NOTIFICATION, PERMIT, SLEEP -> timed ? Thread.State.TIMED_WAITING : Thread.State.WAITING;
      case NOTHING, ELISION, HOST -> Thread.State.RUNNABLE;
    };
  }
}
