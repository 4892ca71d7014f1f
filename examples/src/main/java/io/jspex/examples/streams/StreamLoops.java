package io.jspex.examples.streams;

import io.jspex.examples.command.Example;

public final class StreamLoops {
  private StreamLoops() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
