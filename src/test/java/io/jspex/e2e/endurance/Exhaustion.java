package io.jspex.e2e.endurance;

import io.jspex.Loops;
import io.jspex.Tasks;
import io.jspex.Transactions;
import io.jspex.e2e.threaded.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * {@code Exhaustion FORM SCENARIO...} runs out of stack or heap, or exits, in one of several tasks,
 * iterations or transactions. What it prints is the same with and without the agent.
 */
public final class Exhaustion {
  private static final int STEPS = 8;
  private static final int FAILING = 5;
  private static final int WHOLE_REGIONS = 20;
  public static final int EXIT_STATUS = 5;

  private static int done;
  private static int zero;
  private static Link hoard;

  private record Link(Link next, long[] load) {}

  private Exhaustion() {}

  public static void main(String[] arguments) throws InterruptedException {
    for (String scenario : List.of(arguments).subList(1, arguments.length)) {
      done = 0;
      String ending = "returned";
      try {
        switch (scenario) {
          case "garbage" -> speculate(arguments[0], 300, step -> litter());
          case "descent" -> {
            // Linking a lambda takes more stack than the deepest frames will have.
            countUp(arguments[0]);
            descend(arguments[0]);
          }
          default -> speculate(arguments[0], STEPS, step -> perform(scenario, step));
        }
      } catch (StackOverflowError | OutOfMemoryError e) {
        hoard = null;
        ending = e.getClass().getSimpleName();
      }
      Team.print(scenario, ending + " after " + done);
    }
  }

  private static void speculate(String form, int steps, IntConsumer body)
      throws InterruptedException {
    switch (form) {
      case "tasks" ->
          Tasks.run(
              () -> {
                for (int step = 0; step < steps; step++) {
                  Tasks.enqueue(step, timestamp -> body.accept((int) timestamp));
                }
              });
      case "loop" -> Loops.forEach(0, steps, body::accept);
      default -> inTransactions(steps, body);
    }
  }

  /** Another thread's transactions conflict with these, and leave everything as it was. */
  private static void inTransactions(int steps, IntConsumer body) throws InterruptedException {
    Thread rival =
        Team.start(
            "rival",
            unused -> {
              for (int i = 0; i < 4 * STEPS; i++) {
                Transactions.atomic(() -> done += zero);
              }
            });
    try {
      for (int step = 0; step < steps; step++) {
        int number = step;
        Transactions.atomic(() -> body.accept(number));
      }
    } finally {
      hoard = null;
      rival.join();
    }
  }

  /** Serial code needs almost no heap for this, but attempts keep theirs until they commit. */
  private static void litter() {
    Link garbage = null;
    for (int i = 0; i < 2000; i++) {
      garbage = new Link(garbage, new long[16]);
    }
    done += garbage.load().length / 16;
  }

  /**
   * Starts a region in every frame on the way back from an overflow, so that the stack runs out at
   * each depth of jspex's own calls. Every region has to leave a prefix of its steps.
   */
  private static void descend(String form) throws InterruptedException {
    try {
      descend(form);
    } catch (StackOverflowError e) {
      done = 0;
    }
    if (done < WHOLE_REGIONS) {
      countUp(form);
    }
  }

  private static void countUp(String form) throws InterruptedException {
    int[] order = new int[STEPS + 1];
    try {
      speculate(form, STEPS, step -> order[step + 1] = order[step] + 1);
      done++;
    } catch (StackOverflowError e) {
      done = 0;
    }
    for (int step = 1; step <= STEPS; step++) {
      if (order[step] != 0 && order[step] != step) {
        throw new IllegalStateException("a speculative store has stayed");
      }
    }
  }

  private static void perform(String scenario, int step) {
    boolean early = done != step;
    if (scenario.startsWith("doomed-") ? early : step == FAILING) {
      String failure = scenario.substring(scenario.indexOf('-') + 1);
      if (scenario.startsWith("caught-")) {
        survive(failure);
      } else {
        fail(failure);
      }
    }
    for (int i = 0; i < 50; i++) {
      done += zero;
    }
    done++;
  }

  private static void survive(String failure) {
    try {
      fail(failure);
    } catch (StackOverflowError | OutOfMemoryError e) {
      hoard = null;
      done += 100;
    }
  }

  private static void fail(String failure) {
    switch (failure) {
      case "stack" -> recurse();
      case "frames" -> recurseAllocating(null);
      case "array" -> hoard = new Link(null, new long[Integer.MAX_VALUE - 8]);
      case "heap" -> fill(10_000);
      case "crumbs" -> fill(1);
      default -> {
        Team.print("exit", "after " + done);
        System.exit(EXIT_STATUS);
      }
    }
  }

  private static int recurse() {
    return zero + recurse();
  }

  /** The stack runs out in the JDK's code or in a hook as often as in the program's. */
  private static void recurseAllocating(List<Object> outer) {
    List<Object> list = new ArrayList<>();
    list.add(outer);
    hoard = new Link(null, new long[1]);
    recurseAllocating(list);
  }

  /** With small objects, it is often jspex's own bookkeeping that finds the heap full. */
  private static void fill(int words) {
    while (true) {
      hoard = new Link(hoard, new long[words]);
    }
  }
}
