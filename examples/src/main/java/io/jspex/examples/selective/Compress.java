package io.jspex.examples.selective;

import io.jspex.examples.command.Example;

public final class Compress {
  private Compress() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
