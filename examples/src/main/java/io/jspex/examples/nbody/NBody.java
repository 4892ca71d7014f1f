package io.jspex.examples.nbody;

import io.jspex.examples.command.Example;

public final class NBody {
  private NBody() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
