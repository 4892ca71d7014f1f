package io.jspex.internal.hwmodel.threads;

import io.jspex.internal.hwmodel.time.Event;

/**
 * A thread as the machine knows it. As an event, it takes the next step that its state asks for.
 */
public final class ModelThread extends Event {
  static final int NO_CORE = -1;

  enum State {
    /** Waiting for a core. */
    READY,
    /** On a core. */
    RUNNING,
    /** On a core until the clock has caught up with it. */
    BLOCKING,
    BLOCKED,
    /** Blocked until the clock has caught up with the thread that woke it. */
    WAKING,
    ENDED
  }

  /** Counts from 0, in the order in which threads were started. */
  public final int id;

  /** False while losing its core could stop the threads that wait for it. */
  public boolean preemptible = true;

  State state = State.BLOCKED;

  /** Its core, or else the last one that it had. */
  int core = NO_CORE;

  /** Cycles that it has executed beyond the clock. */
  long ahead;

  long sliceEnd;
  Activity reason = Activity.WAIT;
  int site;
  long deadline = Scheduler.NEVER;

  /** When a wake-up that arrived while it was still blocking takes effect. */
  long wokenAt = Scheduler.NEVER;

  private final Scheduler scheduler;

  ModelThread(Scheduler scheduler, int id) {
    this.scheduler = scheduler;
    this.id = id;
  }

  public int core() {
    return core;
  }

  public long ahead() {
    return ahead;
  }

  /** For whoever schedules the thread's next step instead of the scheduler. */
  public long takeAhead() {
    long cycles = ahead;
    ahead = 0;
    return cycles;
  }

  @Override
  protected void fire() {
    scheduler.step(this);
  }
}
