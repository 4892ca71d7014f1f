package io.jspex.examples.selective;

import io.jspex.examples.command.Example;

public final class ThreePaths {
  private ThreePaths() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
