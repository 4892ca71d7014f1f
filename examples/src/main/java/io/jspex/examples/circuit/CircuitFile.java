package io.jspex.examples.circuit;

import java.util.List;
import java.util.Optional;

/** A circuit, with the stimulus and the outputs expected after it if its file has them. */
public record CircuitFile(
    Circuit circuit, Optional<Stimulus> stimulus, List<Expectation> expected) {
  /** The value that a net should have when the file's own stimulus has run out. */
  public record Expectation(String name, int net, int value) {}

  public static CircuitFile of(Circuit circuit) {
    return new CircuitFile(circuit, Optional.empty(), List.of());
  }
}
