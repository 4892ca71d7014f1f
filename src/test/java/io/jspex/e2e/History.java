package io.jspex.e2e;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jspex.e2e.threaded.ThreadedProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What {@link ThreadedProgram} printed for one program. It is serialisable if the steps can be put
 * in one order that keeps each thread's own, and in which each read sees the latest write.
 */
final class History {
  /** The step that wrote every cell's first value. */
  private static final int START = 0;

  private record Version(int cell, int writer) {}

  private final Map<Integer, Set<Integer>> after = new HashMap<>();
  private final Map<Version, Integer> overwriters = new HashMap<>();
  private final Map<Version, List<Integer>> readers = new HashMap<>();
  private final Set<Version> written = new HashSet<>();
  private final List<String> faults = new ArrayList<>();

  /** Empty if the history is serialisable. */
  static List<String> faultsOf(String line) throws IOException {
    History history = new History();
    String[] threads = line.split(";");
    for (int thread = 0; thread < threads.length; thread++) {
      int step = 1 + thread * ThreadedProgram.STEPS_PER_THREAD;
      int previous = START;
      for (int[] accesses : new ObjectMapper().readValue(threads[thread], int[][].class)) {
        history.order(previous, step);
        history.add(step, accesses);
        previous = step++;
      }
    }
    history.orderReads();
    history.findCycle();
    return history.faults;
  }

  private void add(int step, int[] accesses) {
    for (int i = 0; i < accesses.length; i += 3) {
      Version seen = new Version(accesses[i], accesses[i + 1]);
      Version own = new Version(accesses[i], step);
      if (written.contains(own) != seen.equals(own)) {
        faults.add("step " + step + " disagrees with its own stores: " + seen);
      } else if (!seen.equals(own)) {
        readers.computeIfAbsent(seen, unused -> new ArrayList<>()).add(step);
        if (accesses[i + 2] == 1 && written.add(own) && overwriters.put(seen, step) != null) {
          faults.add("two steps overwrote " + seen);
        }
      }
    }
  }

  private void orderReads() {
    readers.forEach(
        (version, steps) -> {
          if (version.writer() != START && !written.contains(version)) {
            faults.add("steps " + steps + " saw an uncommitted store: " + version);
          }
          for (int reader : steps) {
            order(version.writer(), reader);
            order(reader, overwriters.getOrDefault(version, reader));
          }
        });
  }

  private void order(int first, int second) {
    after.computeIfAbsent(first, unused -> new HashSet<>());
    if (first != second) {
      after.computeIfAbsent(second, unused -> new HashSet<>()).add(first);
    }
  }

  private void findCycle() {
    while (!after.isEmpty()) {
      List<Integer> free = after.keySet().stream().filter(s -> after.get(s).isEmpty()).toList();
      if (free.isEmpty()) {
        faults.add("no serial order has steps " + new TreeSet<>(after.keySet()));
        return;
      }
      free.forEach(after::remove);
      after.values().forEach(earlier -> free.forEach(earlier::remove));
    }
  }
}
