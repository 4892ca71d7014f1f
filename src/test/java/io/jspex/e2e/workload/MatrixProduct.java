package io.jspex.e2e.workload;

/** Multiplies two square matrices of the given size, in the textbook order. */
public final class MatrixProduct {
  private MatrixProduct() {}

  public static void main(String[] args) {
    int size = Integer.parseInt(args[0]);
    double[][] left = new double[size][size];
    double[][] right = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        left[row][column] = (row + column) % 7;
        right[row][column] = (row * column) % 5;
      }
    }
    double total = 0;
    for (double[] row : multiply(left, right)) {
      for (double value : row) {
        total += value;
      }
    }
    System.out.println("total: " + total);
  }

  private static double[][] multiply(double[][] left, double[][] right) {
    int size = left.length;
    double[][] product = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += left[row][k] * right[k][column];
        }
        product[row][column] = sum;
      }
    }
    return product;
  }
}
