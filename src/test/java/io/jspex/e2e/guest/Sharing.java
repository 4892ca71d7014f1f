package io.jspex.e2e.guest;

import io.jspex.Task;
import io.jspex.Tasks;

/** Three pairs of tasks, in which a slow early writer aborts a later reader. */
public final class Sharing {
  private static final long[] CELLS = new long[4];

  private int field;

  private Sharing() {}

  public static void main(String[] arguments) {
    Sharing shared = new Sharing();
    for (int kind = 0; kind < 3; kind++) {
      int chosen = kind;
      Tasks.run(
          () -> {
            shared.write(0, chosen);
            shared.read(1, chosen);
          });
    }
  }

  @Task
  private void write(long timestamp, int kind) {
    int value = Scenario.delay(500);
    if (kind == 0) {
      field = value; // writes field
    } else {
      CELLS[0] = value; // writes element
    }
  }

  @Task
  private void read(long timestamp, int kind) {
    if (kind == 0) {
      Long.signum(field); // reads field
    } else if (kind == 1) {
      Long.signum(CELLS[0]); // reads element
    } else {
      Long.signum(CELLS[1]); // reads neighbour
    }
  }
}
