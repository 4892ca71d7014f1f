package io.jspex.internal.hwmodel.contexts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The paper's machine a cycle at a time. A thread is a text: {@code w} is a cycle of work, {@code
 * f} an unprefetched reference, {@code i} a packet, and {@code u} a use of the latest packet.
 */
final class NaiveProcessor {
  private static final class Runner {
    final String text;
    int at;
    int waitLeft;
    int flightLeft;

    Runner(String text) {
      this.text = text;
    }
  }

  long cycles;
  long useful;
  long switches;
  long readyCycles;

  private final List<Runner> all = new ArrayList<>();
  private final Deque<Runner> ready = new ArrayDeque<>();
  private final List<Runner> suspended = new ArrayList<>();

  NaiveProcessor(List<String> threads, String mode, int latency, int switchCycles) {
    threads.forEach(text -> all.add(new Runner(text)));
    ready.addAll(all);
    while (!ready.isEmpty() || !suspended.isEmpty()) {
      if (ready.isEmpty()) {
        tick();
        continue;
      }
      Runner runner = ready.removeFirst();
      int wait = runUntilItWaits(runner, mode, latency);
      if (wait > 0) {
        switches++;
        for (int i = 0; i < switchCycles; i++) {
          tick();
        }
        runner.waitLeft = wait;
        suspended.add(runner);
      }
    }
  }

  private int runUntilItWaits(Runner runner, String mode, int latency) {
    while (runner.at < runner.text.length()) {
      char op = runner.text.charAt(runner.at++);
      if (op == 'w') {
        useful++;
        tick();
      } else if (op == 'f' || op == (mode.equals("none") ? 'u' : mode.equals("switch") ? 'i' : 0)) {
        return latency;
      } else if (op == 'i' && mode.startsWith("run")) {
        runner.flightLeft = latency;
      } else if (op == 'u' && runner.flightLeft > 0) {
        return runner.flightLeft;
      }
    }
    return 0;
  }

  private void tick() {
    cycles++;
    readyCycles += ready.size();
    all.forEach(runner -> runner.flightLeft--);
    for (Runner runner : List.copyOf(suspended)) {
      if (--runner.waitLeft == 0) {
        suspended.remove(runner);
        ready.addLast(runner);
      }
    }
  }
}
