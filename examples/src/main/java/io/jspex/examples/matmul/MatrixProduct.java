package io.jspex.examples.matmul;

import io.jspex.examples.command.Example;

public final class MatrixProduct {
  private MatrixProduct() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
