package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;

public final class BlackScholes {
  private BlackScholes() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
