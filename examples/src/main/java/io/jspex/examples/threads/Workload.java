package io.jspex.examples.threads;

import io.jspex.examples.command.Report;

/** A generated problem that threads solve together, once. */
public interface Workload {
  /** One thread's part of the parallel phase. */
  void work(Worker worker);

  /** Throws {@link io.jspex.examples.command.WrongAnswerException} if the outcome is wrong. */
  void check();

  /** Gives the answer, which depends on neither the threads nor their interleaving. */
  void summarise(Report report);
}
