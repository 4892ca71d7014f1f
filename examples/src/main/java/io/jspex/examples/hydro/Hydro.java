package io.jspex.examples.hydro;

import io.jspex.examples.command.Example;

public final class Hydro {
  private Hydro() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
