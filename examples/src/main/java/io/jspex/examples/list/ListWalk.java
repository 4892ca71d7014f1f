package io.jspex.examples.list;

import io.jspex.examples.command.Example;

public final class ListWalk {
  private ListWalk() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
