package io.jspex.examples.staged;

import io.jspex.examples.command.Example;

public final class StagedLoops {
  private StagedLoops() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
