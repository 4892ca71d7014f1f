package io.jspex.internal.runtime.engine;

import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.guest.GuestTask;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The oracle's way of running a body: on a host thread of its own, which stops at each op until the
 * machine has retired it. Nothing is predicted, so nothing is run twice. Only one thread runs at a
 * time.
 */
final class LockstepThread implements Recorder.Handover {
  /** The body usually hands back within microseconds, sooner than a parked thread would wake. */
  private static final int SPINS = 2000;

  private static final long PATIENCE_SECONDS = 60;

  private final Recorder recorder;
  private final Thread regionThread;
  private final Thread thread;

  private volatile boolean bodysTurn;
  private @Nullable GuestTask task;
  private OpLog ops = new OpLog();
  private @Nullable Throwable thrown;
  private boolean aborted;
  private boolean closed;

  LockstepThread(Recorder recorder, Thread regionThread) {
    this.recorder = recorder;
    this.regionThread = regionThread;
    thread = new Thread(this::serve, "jspex-lockstep");
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs the body up to its next op, and returns false once it has left the thread. */
  boolean advance(GuestTask body, OpLog log) {
    task = body;
    ops = log;
    switchToBody();
    return task != null;
  }

  @Nullable Throwable thrown() {
    return thrown;
  }

  void abort() {
    aborted = true;
    switchToBody();
    aborted = false;
  }

  void close() {
    closed = true;
    bodysTurn = true;
    LockSupport.unpark(thread);
  }

  private void switchToBody() {
    bodysTurn = true;
    LockSupport.unpark(thread);
    for (int spin = 0; spin < SPINS && bodysTurn; spin++) {
      Thread.onSpinWait();
    }
    long deadline = bodysTurn ? System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS) : 0;
    while (bodysTurn) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      if (bodysTurn && System.nanoTime() - deadline > 0) {
        throw new IllegalStateException(
            "engine=lockstep is stuck: a task waits for a monitor, or for a class's initialiser,"
                + " that the caller of Tasks.run holds. Use engine=record.");
      }
    }
  }

  private void serve() {
    awaitTurn();
    while (!closed) {
      thrown = recorder.run(Objects.requireNonNull(task), ops, regionThread, this);
      task = null;
      switchToEngine();
    }
  }

  @Override
  public boolean awaitRetirement() {
    int hostDepth = JspexHooks.hostDepth;
    JspexHooks.guest = null;
    switchToEngine();
    JspexHooks.listener = recorder;
    JspexHooks.hostDepth = hostDepth;
    JspexHooks.guest = thread;
    return !aborted;
  }

  private void switchToEngine() {
    bodysTurn = false;
    LockSupport.unpark(regionThread);
    awaitTurn();
  }

  private void awaitTurn() {
    while (!bodysTurn) {
      LockSupport.park();
    }
  }
}
