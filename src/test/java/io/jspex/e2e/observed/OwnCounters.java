package io.jspex.e2e.observed;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Two threads that count for ever, each in a small object that it allocated itself. */
public final class OwnCounters {
  private static final CountDownLatch ALLOCATED = new CountDownLatch(2);

  private int count;

  private OwnCounters() {}

  public static void main(String[] args) throws InterruptedException {
    for (int i = 0; i < 2; i++) {
      new Thread(OwnCounters::countForEver).start();
    }
    ALLOCATED.await();
    System.out.println("counting");
  }

  private static void countForEver() {
    OwnCounters own = new OwnCounters();
    ALLOCATED.countDown();
    while (true) {
      own.countAWhile();
      LockSupport.parkNanos(100_000);
    }
  }

  private void countAWhile() {
    for (int i = 0; i < 1000; i++) {
      count++;
    }
  }
}
