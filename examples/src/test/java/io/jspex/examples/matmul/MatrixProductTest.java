package io.jspex.examples.matmul;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MatrixProductTest {
  @Test
  void multipliesRowsByColumns() {
    double[] product = new double[4];
    MatrixProduct.multiply(new double[] {1, 2, 3, 4}, new double[] {5, 6, 7, 8}, product, 2);
    assertThat(product).containsExactly(19, 22, 43, 50);
  }
}
