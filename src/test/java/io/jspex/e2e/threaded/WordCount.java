package io.jspex.e2e.threaded;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A program that knows nothing of jspex. */
public final class WordCount {
  private final Lock lock = new ReentrantLock();
  private final Condition allDone = lock.newCondition();
  private int done;

  private WordCount() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Integer> counts = Collections.synchronizedMap(new HashMap<>());
    WordCount progress = new WordCount();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    for (int job = 0; job < 40; job++) {
      Random words = new Random(job);
      pool.execute(
          () -> {
            for (int i = 0; i < 100; i++) {
              counts.merge("w" + words.nextInt(300), 1, Integer::sum);
            }
            progress.finishJob();
          });
    }
    progress.awaitJobs(40);
    pool.shutdown();
    System.out.println(new TreeMap<>(counts));
  }

  private void finishJob() {
    lock.lock();
    try {
      done++;
      allDone.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private void awaitJobs(int jobs) throws InterruptedException {
    lock.lock();
    try {
      while (done < jobs) {
        allDone.await();
      }
    } finally {
      lock.unlock();
    }
  }
}
