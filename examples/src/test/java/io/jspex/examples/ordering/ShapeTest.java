package io.jspex.examples.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeTest {
  /** The loads, and then the final x and y. */
  @ParameterizedTest
  @CsvSource({
    "SB, 0011, 3",
    "MP, 1011, 3",
    "LB, 1111, 3",
    "IRIW, 101011, 15",
    "WRITES, 11, 3",
    "COHERENCE, 122110, 72"
  })
  void sequentialConsistencyForbidsTheKnownOutcome(Shape shape, String outcome, int allowed) {
    assertThat(shape.allowedOutcomes())
        .hasSize(allowed)
        .doesNotContain(outcome)
        .allMatch(other -> other.length() == outcome.length());
  }
}
