package io.jspex.e2e.observed;

/** Reads an index that another thread keeps changing, so no interpreter can foresee its loads. */
public final class Racing {
  private static final int[] TABLE = new int[1024];
  private static volatile int index;
  private static volatile boolean done;

  private Racing() {}

  public static void main(String[] arguments) throws InterruptedException {
    Thread changer =
        new Thread(
            () -> {
              while (!done) {
                index = (index + 1) % TABLE.length;
              }
            });
    changer.start();
    for (int seen = -1, changes = 0; changes < 200; ) {
      int now = index;
      changes += now != seen ? 1 : 0;
      seen = now;
      TABLE[now]++;
    }
    done = true;
    changer.join();
  }
}
