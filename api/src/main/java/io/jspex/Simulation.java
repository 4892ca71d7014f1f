package io.jspex;

import java.util.Objects;

/**
 * Runs a piece of code on a modelled machine, inside a JVM that was started without the agent: from
 * a unit test, for example.
 *
 * <pre>{@code
 * Counts counts = Simulation.run("htm-eager,cores=16", () -> transfers(bank));
 * assertTrue(counts.get("tx.aborted") < 100);
 * }</pre>
 *
 * <p>The first call attaches the agent, whose jar has to be on the class path, beside the API's, or
 * named by the system property {@code jspex.agent}. Each call rewrites the loaded classes and
 * restores them afterwards, which takes seconds. Calls from several threads take turns.
 */
public final class Simulation {
  /** The code to run. */
  @FunctionalInterface
  public interface Body<E extends Exception> {
    /** Runs once, as a program's {@code main} method would. */
    void run() throws E;
  }

  private Simulation() {}

  /**
   * Runs {@code body} and returns its counts. As for a whole program, a body that enters regions is
   * counted only in those. On a machine that simulates threads it runs on a new thread.
   *
   * @param machine a preset or a machine file, and then any of the agent's options, with commas
   *     between: {@code "desktop,l1d.size=16K"}. With {@code out=DIR} the result is also written.
   * @throws E whatever the body throws
   * @throws IllegalArgumentException if the machine or a setting is wrong
   * @throws IllegalStateException if the agent cannot be attached or is already running, if the
   *     body deadlocks, or if verification fails
   */
  public static <E extends Exception> Counts run(String machine, Body<E> body) throws E {
    Objects.requireNonNull(machine, "machine");
    Objects.requireNonNull(body, "body");
    return new Counts(OwnAgent.simulate("machine=" + machine, () -> runUnchecked(body)));
  }

  @SuppressWarnings(
      "unchecked") // The exception passes through the agent to run, which declares it.
  private static void runUnchecked(Body<?> body) {
    ((Body<RuntimeException>) body).run();
  }
}
