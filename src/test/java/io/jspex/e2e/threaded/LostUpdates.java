package io.jspex.e2e.threaded;

/** A counter with a race. */
public final class LostUpdates {
  private static int count;

  private LostUpdates() {}

  static void increment() {
    count++;
  }

  public static void main(String[] arguments) throws Exception {
    Team.run(
        4,
        thread -> {
          for (int i = 0; i < 100; i++) {
            increment();
          }
        });
    Team.print("count", count);
  }
}
