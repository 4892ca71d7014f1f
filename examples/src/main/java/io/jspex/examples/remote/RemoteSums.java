package io.jspex.examples.remote;

import io.jspex.examples.command.Example;

public final class RemoteSums {
  private RemoteSums() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
