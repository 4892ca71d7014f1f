package io.jspex.e2e.observed;

import io.jspex.Prefetch;
import io.jspex.Remote;
import io.jspex.Tasks;

/** Prefetches inside a task, with good arguments and bad. */
public final class Hinting {
  private Hinting() {}

  public static void main(String[] arguments) {
    long[] data = new long[64];
    Tasks.run(
        () ->
            Tasks.enqueue(
                0,
                now -> {
                  Remote.mark(data);
                  Remote.mark(null);
                  Prefetch.of(null);
                  Prefetch.of(data, 9, 3);
                  Prefetch.of(data, 64, Integer.MAX_VALUE);
                  Prefetch.of(data, Integer.MIN_VALUE, 1);
                  data[1] = data[0] + 7;
                }));
    System.out.println(data[1]);
  }
}
