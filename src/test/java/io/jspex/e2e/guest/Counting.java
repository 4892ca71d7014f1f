package io.jspex.e2e.guest;

import io.jspex.Task;
import io.jspex.Tasks;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Contended tasks that need nothing but the API, so that any loader or module can hold them. */
public final class Counting implements Supplier<Object> {
  private static int state;

  public static void main(String[] arguments) {
    System.out.println(new Counting().get());
  }

  @Override
  public Object get() {
    return through(value -> state = state * 31 + value);
  }

  /** Applies a step that keeps its own state to 0, 1, ... 19, and returns its last value. */
  public static int through(IntUnaryOperator step) {
    int[] last = new int[1];
    Tasks.run(
        () -> {
          for (int i = 19; i >= 0; i--) {
            apply(i, step, last);
          }
        });
    return last[0];
  }

  @Task
  private static void apply(int timestamp, IntUnaryOperator step, int[] last) {
    last[0] = step.applyAsInt(timestamp);
  }
}
