package io.jspex.internal.runtime.threads;

/** A thread of jspex's own, which is never scheduled as a guest. */
public final class HostThread extends Thread {
  private static final int ID_ALIGNMENT = 100;

  public HostThread(Runnable work, String name) {
    super(work, name);
  }

  /** Ends the JVM from a thread of its own, since the guest's shutdown hooks will need turns. */
  static void exit(int status) {
    Thread exit = new HostThread(() -> System.exit(status), "jspex-exit");
    exit.setDaemon(false);
    exit.start();
  }

  /** Some classes seed themselves from a thread's id, and the JIT's threads have used a few. */
  @SuppressWarnings("deprecation")
  static void alignIds() {
    long id;
    do {
      id = new HostThread(() -> {}, "unused").getId();
    } while (id % ID_ALIGNMENT != 0);
  }
}
