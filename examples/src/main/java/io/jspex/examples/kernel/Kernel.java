package io.jspex.examples.kernel;

import io.jspex.examples.command.Report;

/** A prepared problem that one thread solves, once. */
public interface Kernel {
  /** The measured part. */
  void run();

  /** Throws {@link io.jspex.examples.command.WrongAnswerException} if the outcome is wrong. */
  void check();

  void summarise(Report report);
}
