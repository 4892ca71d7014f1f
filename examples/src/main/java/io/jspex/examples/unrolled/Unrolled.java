package io.jspex.examples.unrolled;

import io.jspex.examples.command.Example;

public final class Unrolled {
  private Unrolled() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
