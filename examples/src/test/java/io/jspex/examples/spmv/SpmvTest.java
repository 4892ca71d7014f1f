package io.jspex.examples.spmv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpmvTest {
  @Test
  void powersOfFibonaccisMatrixGiveHisNumbers() {
    // Row 1 is empty.
    Spmv spmv =
        new Spmv(
            List.of(new Spmv.Entry(0, 0, 1), new Spmv.Entry(0, 2, 1), new Spmv.Entry(2, 0, 1)),
            new double[] {1, 5, 0});
    spmv.run();
    assertThat(spmv.result()).containsExactly(34, 0, 21);
  }
}
