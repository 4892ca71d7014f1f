package io.jspex.examples.irregular;

import io.jspex.examples.command.Example;

public final class IrregularLoops {
  private IrregularLoops() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
