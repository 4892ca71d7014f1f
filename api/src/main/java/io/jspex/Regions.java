package io.jspex;

import java.util.Objects;

/** Ordinary code to be measured. */
public final class Regions {
  private Regions() {}

  /**
   * Runs {@code body} once, without speculation, as a region: a program that has regions is counted
   * only while one is open.
   */
  public static void measure(String name, Runnable body) {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(body, "body");
    AgentLink.enterRegion(name);
    try {
      body.run();
    } finally {
      AgentLink.leaveRegion();
    }
  }
}
