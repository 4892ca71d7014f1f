package io.jspex.internal.runtime;

import java.io.PrintStream;

/** The process's standard error, whatever the guest has done to {@code System.err}. */
public final class Console {
  private static final PrintStream STANDARD_ERROR = System.err;

  private Console() {}

  /** Called before the guest starts, so that the stream is the original one. */
  public static void capture() {
    STANDARD_ERROR.flush();
  }

  public static void print(String text) {
    STANDARD_ERROR.print(text);
    STANDARD_ERROR.flush();
  }
}
