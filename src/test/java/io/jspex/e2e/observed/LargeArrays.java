package io.jspex.e2e.observed;

/** Drops large arrays far faster than the model can read the accesses between them. */
public final class LargeArrays {
  private static int[] latest;

  private LargeArrays() {}

  public static void main(String[] args) {
    int[] table = new int[1 << 16];
    long sum = 0;
    for (int round = 0; round < 60; round++) {
      for (int i = 0; i < 2000; i++) {
        sum += table[i * 4099 % table.length]++;
      }
      latest = new int[5_000_000];
      sum += latest.length;
    }
    System.out.println("sum: " + sum);
  }
}
