package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;

public final class Cfd {
  private Cfd() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
