package io.jspex.e2e;

import java.io.File;
import java.util.concurrent.TimeUnit;

/** Tells a long run from one that hangs, for guests that print as they go. */
final class Watchdog {
  private static final long QUIET_SECONDS = Long.getLong("jspex.test.quiet", 180);

  private Watchdog() {}

  /**
   * Waits for the JVM to end. One that stays quiet for too long is killed, once it has added the
   * stacks of its threads to its output.
   */
  static boolean hangs(Running running) {
    File output = running.folder().resolve("stdout").toFile();
    try {
      long printed = 0;
      while (!running.process().waitFor(QUIET_SECONDS, TimeUnit.SECONDS)) {
        if (output.length() == printed) {
          Fork.program("sh", "-c", "kill -QUIT " + running.pid() + "; sleep 3").outcome();
          running.close();
          return true;
        }
        printed = output.length();
      }
      return false;
    } catch (InterruptedException e) {
      running.close();
      throw new AssertionError(e);
    }
  }
}
