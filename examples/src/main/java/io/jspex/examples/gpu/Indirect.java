package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;

public final class Indirect {
  private Indirect() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
