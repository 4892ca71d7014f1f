package io.jspex.e2e.observed;

import java.lang.ref.WeakReference;

/** Does a known amount of work, and then what the argument says. */
public final class Lifetimes {
  public static final int WRITES = 1000;

  private static final int NO_SUCH_PROBE = (1 << 27) - 1;
  private static final int COLLECTIONS = 200;

  private Lifetimes() {}

  public static void main(String[] arguments) throws Exception {
    int[] values = new int[WRITES];
    for (int i = 0; i < WRITES; i++) {
      values[i] = i; // work
    }
    System.out.println("worked");
    switch (arguments[0]) {
      case "exit" -> System.exit(5);
      case "throw" -> throw new UnsupportedOperationException("uncaught");
      case "wait" -> Thread.sleep(Long.MAX_VALUE);
      case "break-model" -> breakModel(values);
      case "drop" -> System.out.println("collected: " + isCollected(new WeakReference<>(used())));
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  /** Goes on for far more records than a channel holds. */
  private static void breakModel(int[] values) throws ReflectiveOperationException {
    Class.forName("java.lang.JspexProbes")
        .getMethod("block", int.class)
        .invoke(null, NO_SUCH_PROBE);
    for (int i = 0; i < 2_000_000; i++) {
      values[0]++;
    }
    System.out.println("went on: " + values[0]);
  }

  /** After this much, the thread's chunks are of full size. */
  private static int[] used() {
    int[] values = new int[1];
    for (int i = 0; i < WRITES; i++) {
      values[0] = i;
    }
    return values;
  }

  private static boolean isCollected(WeakReference<?> reference) throws InterruptedException {
    for (int i = 0; i < COLLECTIONS && !reference.refersTo(null); i++) {
      System.gc();
      Thread.sleep(50);
    }
    return reference.refersTo(null);
  }
}
