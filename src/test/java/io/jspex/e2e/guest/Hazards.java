package io.jspex.e2e.guest;

import static io.jspex.e2e.guest.Scenario.delay;
import static io.jspex.e2e.guest.Scenario.show;

import io.jspex.Tasks;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;

/** Tasks that do what speculation must hide. The output is the same with and without the agent. */
public final class Hazards {
  private static final List<String> LOG = new ArrayList<>();
  private static final int[] CELLS = new int[1024];
  private static boolean ready;
  private static int value;
  private static Object sink;
  private static int zero;

  private static final class Link {
    Link next;
    long wide;
    long[] longs;
  }

  private static final class Logged {
    static final int SEEN = note("class");
  }

  private static final class NeverUsed {
    static final int SEEN = note("never");
  }

  private interface WithDefault {
    int SEEN = note("interface");

    default int seen() {
      return SEEN;
    }
  }

  private static final class Implementer implements WithDefault {}

  private static final class Failing {
    static int divisor;
    static int quotient = 1 / divisor;
  }

  private Hazards() {}

  public static void main(String[] arguments) {
    exceptions();
    doomedTasks();
    initialisers();
    reflection();
    messages();
    repeatedBodies();
    inOrder(12, i -> System.out.println("task " + i + " saw " + (value = value * 3 + i)));
    System.exit(7);
  }

  private static void exceptions() {
    show("doomed throw", () -> doomed(() -> value = 1 / zero));
    show("real throw", () -> inOrder(20, i -> value = i == 9 ? fail() : value * 3 + i));
    show("after throw", () -> value);
    show("early child", () -> inOrder(2, i -> Tasks.enqueue(i - 1, t -> {})));
    show("nested run", () -> inOrder(2, i -> Tasks.run(() -> {})));
    show("real overflow", () -> inOrder(2, i -> recurse(i)));
  }

  private static void doomedTasks() {
    show("loop", () -> doomed(Hazards::spin));
    show("recursion", () -> doomed(() -> recurse(0)));
    for (int padding = 0; padding < 6; padding++) {
      int frames = padding;
      show("deep recursion " + frames, () -> doomed(() -> publishAndRecurse(frames)));
    }
    show("huge array", () -> doomed(() -> sink = new long[Integer.MAX_VALUE - 8]));
    show("huge grid", () -> doomed(() -> sink = new long[1 << 20][1 << 20]));
    show("huge reflected", () -> doomed(() -> sink = Array.newInstance(long.class, 1 << 30)));
    show("endless list", () -> doomed(Hazards::hoard));
    show("catch all", () -> doomed(Hazards::resist));
  }

  private static void initialisers() {
    show("initialiser", () -> afterSlowTask(() -> value += Logged.SEEN) + " " + LOG);
    show("doomed initialiser", () -> doomed(() -> value = NeverUsed.SEEN) + " " + LOG);
    show("interface", () -> afterSlowTask(() -> sink = new Implementer()) + " " + LOG);
    show("failing initialiser", () -> afterSlowTask(() -> value = Failing.quotient));
  }

  private static void reflection() {
    show(
        "reflection",
        () -> {
          Field field = Hazards.class.getDeclaredField("value");
          return inOrder(8, i -> field.setInt(null, field.getInt(null) * 3 + i));
        });
    show(
        "method handle",
        () -> {
          MethodHandle setter =
              MethodHandles.lookup().findStaticSetter(Hazards.class, "value", int.class);
          MethodHandle boxed = setter.asType(MethodType.methodType(void.class, Object.class));
          return inOrder(8, i -> boxed.invoke(value * 3 + i));
        });
    int[] cells = new int[1];
    show("Array.set", () -> inOrder(8, i -> Array.setInt(cells, 0, value = cells[0] * 3 + i)));
  }

  private static void repeatedBodies() {
    show("lambda held by a child", () -> afterSlowTask(Hazards::shareLambda));
    show("synchronized method", () -> inOrder(12, i -> storeThenLock(i)));
  }

  /** The last load is recorded before the slow task's store, and retires after it. */
  private static void shareLambda() {
    int captured = delay(1);
    IntSupplier lambda = () -> captured;
    Tasks.enqueue(2, timestamp -> value = sink == lambda ? 1 : -1);
    delay(45_000);
    sink = ready ? lambda : null;
  }

  private static void storeThenLock(int index) {
    CELLS[16 * index] = index;
    addLocked(index);
  }

  private static synchronized void addLocked(int index) {
    value = value * 3 + index;
  }

  private static void messages() {
    Link link = new Link();
    Object[][] rows = new Object[1][];
    message("load", () -> link.next.next);
    message("wide store", () -> link.next.wide = 1);
    message("wide element", () -> link.longs[zero] = 1);
    message("reference element", () -> rows[zero][0] = link);
    message("call", () -> link.next.toString());
    message("clone", () -> link.longs.clone());
    message("bounds", () -> rows[zero + 1]);
    message("store check", () -> ((Object[]) new String[1])[0] = link);
  }

  private static void message(String name, Callable<Object> failing) {
    show(name, () -> inOrder(1, i -> failing.call()));
  }

  private interface Body {
    void run(int index) throws Throwable;
  }

  private static int inOrder(int tasks, Body body) {
    value = 0;
    Tasks.run(
        () -> {
          for (int i = 0; i < tasks; i++) {
            Tasks.enqueue(i, timestamp -> Hazards.<Error>runUnchecked(body, (int) timestamp));
          }
        });
    return value;
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void runUnchecked(Body body, int index) throws T {
    try {
      body.run(index);
    } catch (Throwable thrown) {
      throw (T) thrown;
    }
  }

  private static int afterSlowTask(Runnable later) {
    ready = false;
    return inOrder(
        2,
        i -> {
          if (i == 0) {
            delay(40_000);
            value += 42;
            ready = true;
          } else {
            later.run();
          }
        });
  }

  /** Only a task that has run too early gets to {@code wild}. */
  private static int doomed(Runnable wild) {
    return afterSlowTask(
        () -> {
          if (!ready) {
            wild.run();
          }
        });
  }

  private static int note(String name) {
    LOG.add(name + " saw " + value);
    return value;
  }

  private static int fail() {
    value += 1_000_000;
    throw new UnsupportedOperationException("task 9");
  }

  private static void spin() {
    for (int i = 0; i >= 0; ) {
      i = (i + 1) % 7;
    }
  }

  private static int recurse(int depth) {
    return recurse(depth + 1) + 1;
  }

  /** Having published, a body is recorded to its end: here, until the stack overflows in a hook. */
  private static void publishAndRecurse(int padding) {
    if (padding > 0) {
      publishAndRecurse(padding - 1);
    }
    sink = new Link();
    IntSupplier deep = Hazards::countDown;
    deep.getAsInt();
  }

  private static int countDown() {
    return zero + countDown();
  }

  private static void hoard() {
    List<long[]> all = new ArrayList<>();
    while (true) {
      all.add(new long[10_000]);
    }
  }

  private static void resist() {
    while (true) {
      try {
        try {
          synchronized (LOG) {
            spin();
          }
        } finally {
          value++;
        }
      } catch (Throwable t) {
        value += 100;
      }
    }
  }
}
