package io.jspex.examples.timeshare;

import io.jspex.examples.command.Example;

public final class Timeshare {
  private Timeshare() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
