package io.jspex.internal.runtime.engine;

/** The simulated monitors, as one thread's transaction sees them. */
public interface LockView {
  /** A flag of {@link #stateOf}: another thread holds the monitor. */
  int HELD = 1;

  /** Another flag: a notification would wake someone. */
  int AWAITED = 2;

  int stateOf(Object monitor);

  long lockWordOf(Object monitor);

  /** Where its holder took the monitor or synchroniser that the attempt has just found held. */
  int holderSiteOf(Object lock);

  String nameOf(Object monitor);
}
