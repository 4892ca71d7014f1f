package io.jspex.examples.kernel;

import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;

/** A workload whose threads share data only across barriers or under locks. */
public interface ParallelKernel extends Workload {
  /** One thread's part of an iteration before the measured ones, if the algorithm iterates. */
  default void warmUp(Worker worker) {}
}
