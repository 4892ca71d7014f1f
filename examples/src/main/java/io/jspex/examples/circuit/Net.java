package io.jspex.examples.circuit;

import java.util.ArrayList;
import java.util.List;

/** A wire and what drives it, while a circuit is being put together. */
final class Net {
  final String name;
  final List<Net> readers = new ArrayList<>(2);

  /** Empty for an input. */
  List<Net> pins = List.of();

  GateKind kind = GateKind.BUF;
  int delay;

  /** Its number in the circuit, once {@link CircuitBuilder#number} has reached it. */
  int number = -1;

  int unnumberedPins;

  Net(String name) {
    this.name = name;
  }
}
