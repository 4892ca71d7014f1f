package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jspex.Counts;
import io.jspex.Simulation;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static final int THREADS = 4;

  private static void addFromEachThread(Tally tally) throws InterruptedException {
    Thread[] threads = new Thread[THREADS];
    for (int i = 0; i < THREADS; i++) {
      int thread = i;
      threads[i] = new Thread(() -> IntStream.range(0, 500).forEach(n -> tally.add(thread, 1)));
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Test
  void stripesRemoveNearlyAllAborts() throws InterruptedException {
    Tally striped = new Tally(16);

    Counts one = Simulation.run("htm-lazy", () -> addFromEachThread(new Tally(1)));
    Counts many = Simulation.run("htm-lazy", () -> addFromEachThread(striped));

    assertEquals(THREADS * 500, striped.total());
    assertTrue(many.get("tx.aborted") * 10 < one.get("tx.aborted"), many::toString);
  }

  @Test
  void theTotalMissesOnceForEachStripe() {
    Tally tally = new Tally(10_000);

    Counts counts = Simulation.run("desktop", tally::total);

    assertEquals(10_000, counts.get("l1d.misses.read"), 500, counts::toString);
  }
}
