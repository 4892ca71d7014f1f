package io.jspex;

import java.util.Objects;

/** Ordinary code to be measured. */
public final class Regions {
  private Regions() {}

  /** Runs {@code body} once, without speculation; under the agent, on one modelled core. */
  public static void measure(String name, Runnable body) {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(body, "body");
    if (AgentLink.isAttached()) {
      AgentLink.measure(name, body);
    } else {
      body.run();
    }
  }
}
