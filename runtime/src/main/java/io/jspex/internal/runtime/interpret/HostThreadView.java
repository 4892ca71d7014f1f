package io.jspex.internal.runtime.interpret;

/** The real thread that an interpreter runs ahead of, and the monitors as they have committed. */
public interface HostThreadView {
  Thread thread();

  long lockWordOf(Object monitor);

  /** 0 if the monitor is free; otherwise its owner's {@link #lockBits}, plus the depth. */
  long lockStateOf(Object monitor);

  /** Not zero, and only in the upper half. */
  long lockBits();

  /** Whether releasing a monitor would hand it to a thread that is blocked. */
  boolean hasEntrants(Object monitor);

  String nameOfMonitor(Object monitor);

  /** Rises whenever code runs whose stores are not seen. */
  long exposure();

  /** The thread is to do all this in its next turn. */
  void commit(ChunkLog log, int instructions);
}
