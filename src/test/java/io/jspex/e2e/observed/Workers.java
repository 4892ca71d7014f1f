package io.jspex.e2e.observed;

import io.jspex.Regions;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;

/** Regions whose work is done by other threads. */
public final class Workers {
  public static final int ROUNDS = 8;
  public static final int STEPS = 20_000;
  public static final int CROWD = 24;
  public static final int CROWD_STEPS = 3000;

  private static final class Adjacent {
    // After the header, so that no alignment can put a line's end between the other two.
    int filler;
    int left;
    int right;
  }

  private static final class Padded {
    long left;
    long p1;
    long p2;
    long p3;
    long p4;
    long p5;
    long p6;
    long p7;
    long right;
  }

  private static final class Single {
    int count;
  }

  private Workers() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Adjacent adjacent = new Adjacent();
    Padded padded = new Padded();
    Single single = new Single();
    Regions.measure(
        "adjacent",
        () ->
            sideBySide(
                step -> adjacent.left = step, // adjacent left
                step -> adjacent.right = step)); // adjacent right
    Regions.measure(
        "padded", () -> sideBySide(step -> padded.left = step, step -> padded.right = step));
    Regions.measure(
        "single",
        () ->
            sideBySide(
                step -> single.count++, // single first
                step -> single.count++)); // single second
    Regions.measure(
        "crowd", () -> crowd(task -> new Thread(task).start(), Workers::onPlatformThread));
    if (Runtime.version().feature() >= 21) {
      ExecutorService virtual =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      Regions.measure("virtual", () -> crowd(virtual, Workers::onVirtualThread));
    }
  }

  /** The threads meet after each round, so that a loaded host cannot run one far ahead. */
  private static void sideBySide(IntConsumer first, IntConsumer second) {
    Phaser rounds = new Phaser(2);
    Phaser end = new Phaser(3);
    for (IntConsumer body : List.of(first, second)) {
      new Thread(
              () -> {
                for (int round = 0; round < ROUNDS; round++) {
                  rounds.arriveAndAwaitAdvance();
                  for (int step = 0; step < STEPS; step++) {
                    body.accept(step);
                  }
                }
                end.arrive();
              })
          .start();
    }
    end.arriveAndAwaitAdvance();
  }

  private static void crowd(Executor threads, Runnable work) {
    Phaser start = new Phaser(CROWD);
    Phaser end = new Phaser(CROWD + 1);
    for (int i = 0; i < CROWD; i++) {
      threads.execute(
          () -> {
            start.arriveAndAwaitAdvance();
            work.run();
            end.arrive();
          });
    }
    end.arriveAndAwaitAdvance();
  }

  private static void onPlatformThread() {
    int[] own = new int[CROWD_STEPS];
    for (int i = 0; i < own.length; i++) {
      own[i] = i; // platform
    }
  }

  private static void onVirtualThread() {
    int[] own = new int[CROWD_STEPS];
    for (int i = 0; i < own.length; i++) {
      own[i] = i; // virtual
      if (i % 500 == 0) {
        Thread.yield();
      }
    }
  }
}
