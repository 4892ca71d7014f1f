package io.jspex.internal.runtime.bridge;

import org.jspecify.annotations.Nullable;

/** The runtime's side of {@link JspexThreads}, whose methods these constants name. */
public interface JspexScheduler {
  int MONITOR_ENTER = 0;
  int MONITOR_EXIT = 1;
  int WAIT = 2;
  int NOTIFY = 3;
  int NOTIFY_ALL = 4;
  int HOLDS_LOCK = 5;
  int PARK = 6;
  int UNPARK = 7;
  int SLEEP = 8;
  int YIELD = 9;
  int START = 10;
  int END = 11;
  int INTERRUPT = 12;
  int IS_INTERRUPTED = 13;
  int STATE = 14;
  int EXIT = 15;
  int NANO_TIME = 16;
  int EPOCH_NANOS = 17;
  int PROCESSORS = 18;
  int BEGIN = 19;
  int IS_RESTART = 20;
  int LEAVE_CHECKPOINT = 21;
  int RELEASED = 22;
  int ABORT = 23;
  int ENTER_REGION = 24;
  int LEAVE_REGION = 25;

  /** Before anything else that a transaction could not undo. */
  int BARRIER = 26;

  int HASH = 27;
  int POLL = 28;
  int POLL_TIMED_OUT = 29;

  /** An answer: the JVM is to do what the guest asked. */
  long UNHANDLED = 0;

  long HANDLED = 1;

  /** An answer to {@link #WAIT}. */
  long INTERRUPTED = 2;

  /** A timeout. */
  long FOREVER = Long.MAX_VALUE;

  /**
   * A hook of the thread that has the turn.
   *
   * @param inHost whether the thread is in code that is not counted, such as an initialiser
   */
  long hook(int hook, @Nullable Object object, long number, int site, boolean inHost);

  /** What a thread that is no guest does to those that are: start, unpark, notify or interrupt. */
  void fromOutside(int hook, Object object);
}
