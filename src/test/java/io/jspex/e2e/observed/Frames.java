package io.jspex.e2e.observed;

import io.jspex.e2e.guest.Outsider;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Does what a copy of its frames could give away, or get wrong. */
public final class Frames {
  private static final int[] TABLE = new int[256];
  private static List<String> names;
  private static int[][] rows = new int[2][];
  private static int one = 1;

  private static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int code;

    Failure(int code) {
      this.code = code;
    }

    @Override
    public boolean equals(Object other) {
      return other == this;
    }

    @Override
    public int hashCode() {
      return code > 5 ? code : 0;
    }
  }

  /** Makes its package's method public, so that another package's class overrides both. */
  public static class Widened extends Hidden {
    @Override
    public int index() {
      return 2;
    }
  }

  private static class Hidden {
    int index() {
      return 1;
    }
  }

  private Frames() {}

  public static void main(String[] arguments) throws InterruptedException {
    printMessage(() -> names.add(text()));
    printMessage(() -> rows[one][one] = one > 0 ? text().length() : 2);
    printMessage(() -> rows[one][0] += text().length());
    System.out.println("collected: " + overwrittenLocalIsCollected());
    List<Failure> wrapper = List.of(new Failure(9));
    Hidden[] objects = {new Widened(), new Outsider()};
    for (int i = 0; i < 20; i++) {
      TABLE[wrapper.hashCode()]++;
      TABLE[objects[i & 1].index()]++;
      try {
        rethrow(i);
      } catch (Failure expected) {
        TABLE[expected.code]++;
      }
    }
    ExecutorService pool = Executors.newSingleThreadExecutor();
    for (int i = 0; i < 40_000; i++) {
      pool.submit(() -> fail(one));
    }
    pool.shutdown();
    System.out.println(pool.awaitTermination(1, TimeUnit.MINUTES));
  }

  private static String text() {
    return "text";
  }

  private static void printMessage(Runnable failing) {
    try {
      failing.run();
    } catch (NullPointerException e) {
      System.out.println(e.getMessage());
    }
  }

  private static boolean overwrittenLocalIsCollected() throws InterruptedException {
    WeakReference<Object> watch;
    {
      Object dropped = new Object();
      watch = new WeakReference<>(dropped);
    }
    // It takes the same slot. The model may hold the object for a moment.
    for (int tries = 0; tries < 100 && !watch.refersTo(null); tries++) {
      Thread.sleep(20);
      System.gc();
    }
    return watch.refersTo(null);
  }

  private static void rethrow(int code) {
    Failure last = new Failure(0);
    try {
      fail(code);
    } catch (Failure e) {
      last = e;
      throw e;
    } finally {
      if (one > 0) {
        TABLE[last.code]++;
      }
    }
  }

  private static void fail(int code) {
    if (code >= 0) {
      throw new Failure(code);
    }
  }
}
