package io.jspex.examples.rescan;

import io.jspex.examples.command.Example;

public final class Rescan {
  private Rescan() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
