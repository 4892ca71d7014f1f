package io.jspex.e2e.embedded;

import static io.jspex.e2e.threaded.Team.print;

import io.jspex.Atomic;
import io.jspex.Counts;
import io.jspex.Simulation;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.e2e.threaded.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Calls {@code Simulation.run} on one machine after another, as a test suite would. */
public final class Calls {
  private static final int[][] MATRIX = new int[256][256];
  private static int counter;

  private Calls() {}

  private static void walk(boolean byRows) {
    for (int i = 0; i < MATRIX.length; i++) {
      for (int j = 0; j < MATRIX.length; j++) {
        counter += byRows ? MATRIX[i][j] : MATRIX[j][i];
      }
    }
  }

  @Task
  static void step(long time) {
    counter = counter * 31 + (int) time;
  }

  @Atomic
  static void increment() {
    counter++;
  }

  private static void contend() throws InterruptedException {
    counter = 0;
    Team.run(4, thread -> IntStream.range(0, 50).forEach(i -> increment()));
  }

  public static void main(String[] arguments) throws Exception {
    for (String scenario : arguments) {
      switch (scenario) {
        case "caches" -> caches();
        case "tasks" -> tasks();
        case "transactions" -> transactions();
        case "mistakes" -> mistakes();
        default -> deadlock();
      }
    }
  }

  private static void caches() {
    print("rows", Simulation.run("desktop,l1d.size=4K", () -> walk(true)).get("l1d.misses.read"));
    Counts columns = Simulation.run("desktop,l1d.size=4K,out=.", () -> walk(false));
    print("columns", columns.get("l1d.misses.read"));
    print("names the line", columns.toString().contains("in walk"));
  }

  private static void tasks() {
    counter = 0;
    Counts counts =
        Simulation.run(
            "swarm,verify",
            () -> Tasks.run(() -> IntStream.range(0, 20).forEach(i -> step(19 - i))));
    print(
        "tasks",
        counts.get("tasks.committed") + " " + (counts.get("tasks.aborted") > 0) + " " + counter);
    counter = 0;
    step(5);
    print("an ordinary call again", counter);
  }

  private static void transactions() throws Exception {
    ExecutorService[] pool = new ExecutorService[1];
    Counts counts =
        Simulation.run(
            "htm-eager,cores=4,verify",
            () -> {
              contend();
              pool[0] = Executors.newFixedThreadPool(1);
              pool[0].submit(() -> {}).get();
            });
    print(
        "transactions",
        counts.get("tx.committed")
            + " "
            + (counts.get("tx.aborted") > 0)
            + " "
            + counter
            + " "
            // A newer JDK has tables of its own that are too large for hooks.
            + counts.skipped().stream().filter(row -> !row.startsWith("sun.")).toList());
    print("the pool lives on", pool[0].submit(() -> 42).get());
    counts = Simulation.run("htm-lazy", () -> pool[0].submit(Calls::increment).get());
    print("an older thread", counts.skipped());
    pool[0].shutdown();
  }

  private static void mistakes() {
    try {
      Simulation.run("desktop,l1d.sise=4K", () -> {});
    } catch (IllegalArgumentException e) {
      print("wrong setting", e.getMessage());
    }
    try {
      Simulation.run("htm-eager", () -> Files.readString(Path.of("absent")));
    } catch (IOException e) {
      print("checked exception", e.getMessage());
    }
    try {
      Simulation.run("swarm", () -> Simulation.run("swarm", () -> {}));
    } catch (IllegalStateException e) {
      print("nested", e.getMessage());
    }
  }

  private static void deadlock() throws Exception {
    try {
      Simulation.run("htm-eager", () -> new CountDownLatch(1).await());
    } catch (IllegalStateException e) {
      print("deadlock", e.getMessage());
    }
    try {
      Simulation.run("htm-eager,verify,conflicts.miss_rate=0.9", Calls::contend);
    } catch (IllegalStateException e) {
      print("missed conflicts", e.getMessage());
    }
    System.exit(0);
  }
}
