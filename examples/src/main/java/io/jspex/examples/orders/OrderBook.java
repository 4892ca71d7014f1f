package io.jspex.examples.orders;

import io.jspex.examples.command.Example;

public final class OrderBook {
  private OrderBook() {}

  public static Example example() {
    throw new UnsupportedOperationException();
  }
}
