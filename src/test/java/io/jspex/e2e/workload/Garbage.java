package io.jspex.e2e.workload;

/** Allocates the given number of objects, each of which dies almost at once. */
public final class Garbage {
  private record Pair(long first, long second) {}

  private static final Pair[] RECENT = new Pair[16];

  private Garbage() {}

  public static void main(String[] args) {
    long count = Long.parseLong(args[0]);
    long sum = 0;
    for (long i = 0; i < count; i++) {
      Pair pair = new Pair(i, sum);
      RECENT[(int) i & 15] = pair;
      sum += pair.first() & 1;
    }
    System.out.println("sum: " + sum);
  }
}
