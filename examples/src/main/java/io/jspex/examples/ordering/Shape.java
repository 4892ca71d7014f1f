package io.jspex.examples.ordering;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A litmus test. In each thread's program, {@code x1} stores 1 to x and {@code x} alone loads it.
 * An outcome has a digit for each load, thread by thread, and then the final x and y.
 */
enum Shape {
  /** Store buffering. */
  SB("x1 y", "y1 x"),
  /** Message passing. */
  MP("x1 y1", "y x"),
  /** Load buffering. */
  LB("x y1", "y x1"),
  /** Independent reads of independent writes. */
  IRIW("x1", "y1", "x y", "y x"),
  /** Known as 2+2W. */
  WRITES("x1 y2", "y1 x2"),
  /** All threads see one variable's stores in the same order. */
  COHERENCE("x1", "x2", "x x", "x x");

  static final int VARIABLES = 2;

  private final String programs;

  Shape(String... programs) {
    this.programs = String.join(",", programs);
  }

  /** One access; a value of 0 makes it a load. */
  record Access(int variable, int value) {}

  Access[][] threads() {
    return Stream.of(programs.split(",", -1))
        .map(program -> Stream.of(program.split(" ", -1)).map(Shape::parse).toArray(Access[]::new))
        .toArray(Access[][]::new);
  }

  private static Access parse(String access) {
    return new Access(access.charAt(0) - 'x', access.length() == 1 ? 0 : access.charAt(1) - '0');
  }

  /** What sequential consistency allows: the outcome of every interleaving. */
  Set<String> allowedOutcomes() {
    Access[][] threads = threads();
    String[] loaded = new String[threads.length];
    Arrays.fill(loaded, "");
    Set<String> outcomes = new TreeSet<>();
    interleave(threads, new int[threads.length], loaded, new int[VARIABLES], outcomes);
    return outcomes;
  }

  private static void interleave(
      Access[][] threads, int[] done, String[] loaded, int[] memory, Set<String> outcomes) {
    boolean finished = true;
    for (int thread = 0; thread < threads.length; thread++) {
      if (done[thread] < threads[thread].length) {
        finished = false;
        Access access = threads[thread][done[thread]];
        int[] nowDone = done.clone();
        String[] nowLoaded = loaded.clone();
        int[] nowMemory = memory.clone();
        nowDone[thread]++;
        if (access.value() == 0) {
          nowLoaded[thread] += memory[access.variable()];
        } else {
          nowMemory[access.variable()] = access.value();
        }
        interleave(threads, nowDone, nowLoaded, nowMemory, outcomes);
      }
    }
    if (finished) {
      outcomes.add(String.join("", loaded) + memory[0] + memory[1]);
    }
  }
}
