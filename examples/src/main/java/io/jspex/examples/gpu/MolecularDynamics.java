package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;

public final class MolecularDynamics {
  private MolecularDynamics() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
