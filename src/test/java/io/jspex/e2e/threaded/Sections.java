package io.jspex.e2e.threaded;

import static io.jspex.e2e.threaded.Team.print;

import io.jspex.Atomic;
import io.jspex.Measured;
import io.jspex.Regions;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Critical sections of unusual shapes, to be run with their locks elided. */
public final class Sections {
  private static final Object MONITOR = new Object();
  private static final ReentrantLock OUTER = new ReentrantLock();
  private static final ReentrantLock INNER = new ReentrantLock();

  private static int count;

  private Sections() {}

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "regions" -> regions();
      case "held" -> held();
      case "overflow" -> overflow();
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static void regions() {
    for (int i = 0; i < 100_000; i++) {
      count++;
    }
    measuredTransaction();
    Runnable increment = () -> count++;
    Runnable nested =
        () -> {
          synchronized (MONITOR) {
            Regions.measure("inner", increment);
          }
        };
    Regions.measure("outer", nested);
    nested.run();
  }

  @Measured
  @Atomic
  private static synchronized void measuredTransaction() {
    count++;
  }

  /** One thread holds a lock that the other's transaction needs, and frees it in one of its own. */
  private static void held() throws Exception {
    OUTER.lock(); // holds
    Thread.sleep(1);
    Thread other =
        Team.start(
            "other",
            unused -> {
              synchronized (MONITOR) {
                OUTER.lock(); // meets
                OUTER.unlock();
              }
            });
    Thread.sleep(1);
    INNER.lock();
    OUTER.unlock();
    INNER.unlock();
    long start = System.nanoTime();
    other.join();
    print("nanoseconds", System.nanoTime() - start);
  }

  private static void overflow() throws Exception {
    AtomicInteger caught = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = 0; i < 4; i++) {
            try {
              descend();
            } catch (StackOverflowError e) {
              caught.incrementAndGet();
            }
          }
        };
    Thread[] threads = new Thread[3];
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new Thread(null, work, "deep", 200_000);
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    print("caught", caught);
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void descend() {
    synchronized (MONITOR) {
      count++;
    }
    descend();
  }
}
