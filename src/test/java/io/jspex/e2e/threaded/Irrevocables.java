package io.jspex.e2e.threaded;

import static io.jspex.e2e.threaded.Team.print;

import io.jspex.Transactions;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;

/** Transactions that cannot finish speculatively. The argument chooses why. */
public final class Irrevocables {
  private static int count;
  private static int other;
  private static volatile boolean done;

  private Irrevocables() {}

  public static void main(String[] arguments) throws Exception {
    for (String scenario : arguments) {
      count = 0;
      switch (scenario) {
        case "printing" -> printing();
        case "explicit" -> explicit();
        case "large" -> large();
        case "waiting" -> waiting();
        case "overflow" -> overflow();
        case "reflection" -> reflection();
        default -> throw new IllegalArgumentException(scenario);
      }
      print(scenario, count);
    }
  }

  /** A plain reader must not see the state between the two stores, even under the lock. */
  private static void printing() throws Exception {
    Thread reader =
        Team.start(
            "reader",
            unused -> {
              while (!done) {
                if (count < 0) {
                  print("saw", count);
                }
              }
            });
    Team.run(
        3,
        thread ->
            Transactions.atomic(
                () -> {
                  int before = count;
                  count = -1;
                  System.out.println("line " + before); // prints
                  for (int i = 0; i < 3000; i++) {
                    other += i;
                  }
                  count = before + 1;
                }));
    done = true;
    reader.join();
  }

  private static void explicit() {
    Transactions.abort();
    Transactions.atomic(
        () -> {
          count++;
          Transactions.atomic(() -> Transactions.abort()); // aborts
          count += 10;
        });
  }

  private static void large() {
    long[] twiceTheCache = new long[8192];
    Transactions.atomic(() -> Arrays.fill(twiceTheCache, 1));
    Transactions.atomic(() -> Arrays.fill(twiceTheCache, 0, 2048, 2));
    count = (int) LongStream.of(twiceTheCache).sum();
  }

  private static void waiting() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Transactions.atomic(
        () -> {
          try {
            count = 20;
            count += pool.submit(() -> count + 2).get();
          } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
          }
        });
    pool.shutdown();
  }

  private static void overflow() {
    Transactions.atomic(
        () -> {
          count++;
          try {
            descend(new int[1]);
          } catch (StackOverflowError e) {
            count++;
          }
        });
  }

  private static void descend(int[] depth) {
    depth[0]++;
    descend(depth);
  }

  /** No hook sees the reflective stores, yet no transaction may commit over one. */
  private static void reflection() throws Exception {
    Field field = Irrevocables.class.getDeclaredField("other");
    other = 0;
    Team.run(
        2,
        thread -> {
          for (int i = 1; i <= 200; i++) {
            if (thread == 0) {
              field.setInt(null, i);
            } else {
              Transactions.atomic(() -> count += other >= 0 ? 1 : 0);
            }
          }
        });
  }
}
