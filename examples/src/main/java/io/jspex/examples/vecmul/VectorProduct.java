package io.jspex.examples.vecmul;

import io.jspex.examples.command.Example;

public final class VectorProduct {
  private VectorProduct() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
