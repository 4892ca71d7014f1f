package io.jspex.e2e.guest;

import io.jspex.Answers;
import io.jspex.Task;
import io.jspex.Tasks;

/** An endless chain of tasks. The hundredth does what the argument says. */
public final class Endings {
  private static int count;

  private Endings() {}

  public static void main(String[] arguments) {
    Tasks.run(() -> step(1, arguments[0]));
    System.out.println("returned");
  }

  @Task
  private static void step(long timestamp, String ending) {
    step(timestamp + 1, ending);
    if (++count == 100) {
      Answers.put("count", count);
      System.out.println("reached " + timestamp);
      if (ending.equals("exit")) {
        System.exit(5);
      } else if (ending.equals("throw")) {
        throw new UnsupportedOperationException("uncaught");
      }
    }
  }
}
