package io.jspex.e2e.endurance;

import io.jspex.Loops;
import io.jspex.Tasks;
import io.jspex.Transactions;
import io.jspex.e2e.threaded.Team;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import junit.framework.TestCase;

/**
 * {@code LibraryRun FORM N} runs every Nth case of {@link CollectionSuites}, and prints how each
 * ended. The form says what a case runs inside.
 */
public final class LibraryRun {
  private static final int BATCH = 256;
  private static final int THREADS = 4;

  private LibraryRun() {}

  public static void main(String[] arguments) throws InterruptedException {
    int stride = Integer.parseInt(arguments[1]);
    List<TestCase> all = CollectionSuites.cases();
    // Reflection lists a class's methods in no fixed order.
    all.sort(Comparator.comparing(LibraryRun::nameOf));
    for (int first = 0; first < all.size(); first += stride * BATCH) {
      TestCase[] cases =
          IntStream.iterate(first, index -> index < all.size(), index -> index + stride)
              .limit(BATCH)
              .mapToObj(all::get)
              .toArray(TestCase[]::new);
      String[] endings = run(arguments[0], cases);
      StringBuilder lines = new StringBuilder();
      for (int i = 0; i < cases.length; i++) {
        lines.append(endings[i]).append(' ').append(nameOf(cases[i])).append('\n');
      }
      System.out.print(lines);
    }
  }

  private static String nameOf(TestCase test) {
    return test.getClass().getSimpleName() + "." + test.getName();
  }

  /** Neighbours' endings share a line of the cache, so cases abort each other and run again. */
  private static String[] run(String form, TestCase[] cases) throws InterruptedException {
    String[] endings = new String[cases.length];
    IntConsumer one = i -> endings[i] = endingOf(cases[i]);
    switch (form) {
      case "plain" -> IntStream.range(0, cases.length).forEach(one);
      case "tasks" ->
          Tasks.run(
              () -> {
                for (int i = 0; i < cases.length; i++) {
                  Tasks.enqueue(i, timestamp -> one.accept((int) timestamp));
                }
              });
      case "loop" -> Loops.forEach(0, cases.length, one::accept);
      case "transactions" -> onThreads(cases.length, i -> Transactions.atomic(() -> one.accept(i)));
      default -> onThreads(cases.length, one);
    }
    return endings;
  }

  private static void onThreads(int count, IntConsumer one) throws InterruptedException {
    Team.run(
        THREADS,
        thread -> {
          for (int i = thread; i < count; i += THREADS) {
            one.accept(i);
          }
        });
  }

  private static String endingOf(TestCase test) {
    try {
      test.runBare();
      return "passed";
    } catch (Throwable thrown) {
      return thrown.getClass().getName();
    }
  }
}
