package io.jspex.internal.runtime.threads;

import io.jspex.internal.runtime.bridge.JspexThreads;
import jdk.internal.misc.Unsafe;

/**
 * A thread's interrupt status. The JVM will not park a thread that has it set, so while the thread
 * waits for its turn the status is kept here instead.
 */
final class InterruptStatus {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long FLAG = JspexThreads.INTERRUPT_STATUS;

  private final Thread thread;
  private volatile boolean putAside;

  InterruptStatus(Thread thread) {
    this.thread = thread;
  }

  /** Reads in the opposite order to that in which {@link #putAside} writes. */
  boolean isSet() {
    return UNSAFE.getBooleanVolatile(thread, FLAG) || putAside;
  }

  void clear() {
    UNSAFE.putBooleanVolatile(thread, FLAG, false);
  }

  void putAside() {
    if (UNSAFE.getBooleanVolatile(thread, FLAG)) {
      putAside = true;
      clear();
    }
  }

  void restore() {
    if (putAside) {
      UNSAFE.putBooleanVolatile(thread, FLAG, true);
      putAside = false;
    }
  }
}
