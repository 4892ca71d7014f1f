package io.jspex.examples.unrolled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class UnrolledTest {
  @Test
  void aQuarterTurnMovesOneAxisOntoTheOther() {
    double[] vector = new double[Unrolled.DIMENSIONS];
    vector[2] = 3;
    vector[15] = 5;
    Unrolled kernel = new Unrolled(List.of(new Rotation(2, 15, 0, 1)), new double[][] {vector});
    kernel.run();
    vector[2] = -5;
    vector[15] = 3;
    assertThat(kernel.vector(0)).containsExactly(vector);
  }

  @Test
  void theGeneratedCodeKeepsLengthsAndAgreesWithTheLoop() {
    Unrolled kernel = Unrolled.generate(3, 7);
    double[] before = kernel.vector(2).clone();
    kernel.run();
    kernel.check();
    assertThat(kernel.vector(2)).isNotEqualTo(before);
    assertThat(squaredLength(kernel.vector(2)))
        .isCloseTo(squaredLength(before), Offset.offset(1e-9));
  }

  @Test
  void theCheckFindsOneWrongCoordinate() {
    Unrolled kernel = Unrolled.generate(3, 7);
    kernel.run();
    kernel.vector(1)[4] += 1e-6;
    assertThatThrownBy(kernel::check)
        .isInstanceOf(WrongAnswerException.class)
        .hasMessageContaining("coordinate 4 of vector 1");
  }

  private static double squaredLength(double[] vector) {
    return Arrays.stream(vector).map(x -> x * x).sum();
  }
}
