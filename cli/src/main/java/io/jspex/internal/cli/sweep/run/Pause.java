package io.jspex.internal.cli.sweep.run;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits that nothing needs to interrupt. */
final class Pause {
  private Pause() {}

  static void of(Duration time) {
    LockSupport.parkNanos(time.toNanos());
  }

  static void untilExit() {
    while (true) {
      LockSupport.park();
    }
  }
}
