package io.jspex.examples.gpu;

/** A prepared loop, which runs once. */
public interface LoopKernel {
  /** Runs it through {@link io.jspex.Loops}. */
  void run();

  /** Runs it as a plain loop. */
  void runSerially();

  /** Throws {@link io.jspex.examples.command.WrongAnswerException} if the outcome is wrong. */
  void check();

  /** Of all that the loop writes. */
  long checksum();
}
