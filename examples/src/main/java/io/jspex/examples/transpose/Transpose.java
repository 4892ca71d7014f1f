package io.jspex.examples.transpose;

import io.jspex.examples.command.Example;

public final class Transpose {
  private Transpose() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
