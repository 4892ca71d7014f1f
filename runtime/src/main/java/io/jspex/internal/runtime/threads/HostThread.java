package io.jspex.internal.runtime.threads;

/** A thread of jspex's own, which is never scheduled as a guest. */
public final class HostThread extends Thread {
  public HostThread(Runnable work, String name) {
    super(work, name);
  }

  /** Ends the JVM from a thread of its own, since the guest's shutdown hooks will need turns. */
  static void exit(int status) {
    Thread exit = new HostThread(() -> System.exit(status), "jspex-exit");
    exit.setDaemon(false);
    exit.start();
  }
}
