package io.jspex.e2e.endurance;

import static java.lang.invoke.MethodType.methodType;

import com.google.common.collect.testing.AbstractTester;
import io.jspex.Tasks;
import io.jspex.Transactions;
import io.jspex.e2e.threaded.Team;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * {@code LibraryRun FORM} runs the cases of {@link CollectionSuites}, and prints how each ended.
 * The form says what a case runs inside.
 */
public final class LibraryRun {
  private static final int BATCH = 256;
  private static final int THREADS = 4;

  /** These try every sequence of calls on an iterator, millions of accesses for each attempt. */
  private static final Pattern EXHAUSTIVE =
      Pattern.compile("(?i)test(Removing|List)?Iterator.*(knownOrder|modifiable).*");

  /**
   * In an initialiser, since making the cases takes longer than running them, and is not simulated
   * there.
   */
  private static final List<Case> CASES = everyNth(Integer.getInteger("library.stride", 1));

  private record Case(String name, AbstractTester<?> tester, Consumer<Object> method) {}

  private LibraryRun() {}

  public static void main(String[] arguments) throws InterruptedException {
    for (int first = 0; first < CASES.size(); first += BATCH) {
      Case[] cases =
          CASES.subList(first, Math.min(CASES.size(), first + BATCH)).toArray(Case[]::new);
      String[] endings = run(arguments[0], cases);
      for (int i = 0; i < cases.length; i++) {
        System.out.println(endings[i] + " " + cases[i].name());
      }
    }
  }

  private static List<Case> everyNth(int stride) {
    List<AbstractTester<?>> all = CollectionSuites.cases();
    if (!Boolean.getBoolean("library.exhaustive")) {
      all.removeIf(tester -> EXHAUSTIVE.matcher(tester.getTestMethodName()).matches());
    }
    Map<String, Consumer<Object>> methods = new HashMap<>();
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < all.size(); i += stride) {
      AbstractTester<?> tester = all.get(i);
      String owner = tester.getClass().getSimpleName() + ".";
      Consumer<Object> method =
          methods.computeIfAbsent(owner + tester.getTestMethodName(), unused -> methodOf(tester));
      cases.add(new Case(owner + tester.getName(), tester, method));
    }
    return cases;
  }

  /** JUnit calls a test by reflection, which would make every task and transaction irrevocable. */
  @SuppressWarnings("unchecked")
  private static Consumer<Object> methodOf(AbstractTester<?> tester) {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandle method =
          lookup.findVirtual(tester.getClass(), tester.getTestMethodName(), methodType(void.class));
      return (Consumer<Object>)
          LambdaMetafactory.metafactory(
                  lookup,
                  "accept",
                  methodType(Consumer.class),
                  methodType(void.class, Object.class),
                  method,
                  method.type())
              .getTarget()
              .invoke();
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** Neighbours' endings share a line of the cache, so cases abort each other and run again. */
  private static String[] run(String form, Case[] cases) throws InterruptedException {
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

  private static String endingOf(Case test) {
    try {
      test.tester().setUp();
      test.method().accept(test.tester());
      test.tester().tearDown();
      return "passed";
    } catch (Throwable thrown) {
      return thrown.getClass().getName();
    }
  }
}
