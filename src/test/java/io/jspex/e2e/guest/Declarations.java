package io.jspex.e2e.guest;

import static io.jspex.e2e.guest.Scenario.show;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;

/** Every way to declare a task method. Calls come latest first, so ordinary calls would show. */
public final class Declarations {
  private static final StringBuilder LOG = new StringBuilder();

  private interface Visitor<T> {
    void visit(long timestamp, T item);

    @Task
    default void inherited(long timestamp) {
      LOG.append(timestamp);
    }

    @Task
    static void shared(int timestamp) {
      LOG.append(timestamp);
    }
  }

  private static class Base implements Visitor<String> {
    @Task
    @Override
    public void visit(long timestamp, @Hint String item) {
      LOG.append(item);
    }

    @Task
    private synchronized void hidden(long timestamp, double d, @Hint char c, long l, int[] a) {
      LOG.append(d).append(c).append(l).append(a.length).append(' ');
    }
  }

  private static final class Derived extends Base {
    @Task
    @Override
    public void visit(long timestamp, String item) {
      LOG.append(item.toUpperCase());
      super.visit(timestamp + 10, item);
    }
  }

  private Declarations() {}

  public static void main(String[] arguments) {
    Base base = new Base();
    Visitor<String> derived = new Derived();
    log("instance", () -> base.visit(2, "b"), () -> base.visit(1, "a"));
    log("overridden", () -> derived.visit(2, "b"), () -> derived.visit(1, "a"));
    log("interface", () -> base.inherited(3), () -> Visitor.shared(2), () -> base.inherited(-1));
    log(
        "private",
        () -> base.hidden(2, 0.5, 'y', 1L << 40, new int[2]),
        () -> base.hidden(1, 1.5, 'x', -1, new int[1]));
    log("marked", () -> marked(2), () -> marked(1));
    log("with result", () -> withResult(1));
    log("no timestamp", () -> noTimestamp("a"));
    log("two hints", () -> twoHints(1, 2));
    show("outside", () -> outside(base));
  }

  private static void log(String name, Runnable... calls) {
    LOG.setLength(0);
    show(
        name,
        () -> {
          Tasks.run(
              () -> {
                for (Runnable call : calls) {
                  call.run();
                }
              });
          return LOG.toString().trim();
        });
  }

  private static Object outside(Base base) {
    base.visit(0, "a");
    return "returned";
  }

  private static void marked(long timestamp) {
    LOG.append(timestamp);
  }

  @Task
  private static int withResult(long timestamp) {
    return 0;
  }

  @Task
  private static void noTimestamp(String text) {}

  @Task
  private static void twoHints(@Hint long timestamp, @Hint int other) {}
}
