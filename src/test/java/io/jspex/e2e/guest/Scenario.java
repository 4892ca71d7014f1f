package io.jspex.e2e.guest;

import java.util.concurrent.Callable;

/** Lets one JVM hold many cases: each prints one line, with its value or what it threw. */
final class Scenario {
  private Scenario() {}

  static void show(String name, Callable<Object> body) {
    Object value;
    try {
      value = body.call();
    } catch (Throwable thrown) {
      value = thrown;
    }
    System.out.println(name + ": " + value);
  }

  /** Takes simulated time and touches no memory, so that later tasks get ahead. */
  static int delay(int rounds) {
    int value = 1;
    for (int i = 0; i < rounds; i++) {
      value = value * 31 + i;
    }
    return value;
  }
}
