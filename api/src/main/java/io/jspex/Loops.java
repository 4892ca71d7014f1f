package io.jspex;

import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Loops whose iterations may depend on each other in any way. Each has the result of the plain
 * serial loop, and throws what that would throw. Without the agent it is that loop, and so is one
 * inside an iteration or a task.
 *
 * <p>The methods after the loops describe the running iteration to machines that can use that. They
 * never throw, and do nothing elsewhere.
 */
public final class Loops {
  /** One step of one stream. */
  @FunctionalInterface
  public interface Step {
    /** Returns the value that the stream carries to its next step. */
    long next(int stream, int step, long carried);
  }

  // As the runtime numbers them.
  private static final int LAUNCH = 0;
  private static final int GUESS = 1;
  private static final int WILL_READ = 2;
  private static final int WILL_WRITE = 3;
  private static final int DECLARED = 4;
  private static final int INNER_LOOP = 5;

  private Loops() {}

  /** Runs the body for each index from {@code from} up to, but without, {@code to}. */
  public static void forEach(int from, int to, IntConsumer body) {
    Objects.requireNonNull(body, "body");
    run(
        from,
        to,
        false,
        new long[0],
        index -> {
          body.accept(index);
          return false;
        });
  }

  /**
   * The same, until the body returns true.
   *
   * @return the index at which it did, or else {@code to}
   */
  public static int until(int from, int to, IntPredicate body) {
    Objects.requireNonNull(body, "body");
    return run(from, to, true, new long[0], body);
  }

  /**
   * For each step in turn, and within it for each stream, replaces the stream's element of {@code
   * carried} by what the body makes of it. The body may read the other streams' elements too.
   *
   * @throws IllegalArgumentException if there are more than {@code Integer.MAX_VALUE} steps in all
   */
  public static void streams(long[] carried, int steps, Step body) {
    Objects.requireNonNull(body, "body");
    long count = (long) carried.length * Math.max(0, steps);
    if (count > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the streams have " + count + " steps, too many for an int");
    }
    int streams = carried.length;
    run(
        0,
        (int) count,
        false,
        carried,
        index -> StreamSteps.take(carried, index % streams, index / streams, body));
  }

  private static int run(int from, int to, boolean mayExit, long[] carried, IntPredicate body) {
    if (from >= to) {
      return to;
    }
    long stopped = AgentLink.runLoop(from, to, mayExit, carried, body);
    if (stopped != AgentLink.LOOP_NOT_TAKEN) {
      return (int) stopped;
    }
    AgentLink.enterRegion("Loops");
    try {
      AgentLink.markLoop(INNER_LOOP, body, 0, 1);
      int index = from;
      while (index < to && !body.test(index)) {
        index++;
      }
      return index;
    } finally {
      AgentLink.markLoop(INNER_LOOP, body, 0, -1);
      AgentLink.leaveRegion();
    }
  }

  /**
   * The next iteration could start now.
   *
   * @param point tells this place from the body's others; from 0 to 63
   */
  public static void launch(int point) {
    AgentLink.markLoop(LAUNCH, Loops.class, 0, point);
  }

  /**
   * An iteration that is started at the next {@link #launch} may assume that this one leaves a
   * value in an element of an array of whole numbers. A wrong guess costs only time.
   */
  public static void guess(Object array, int index, long value) {
    AgentLink.markLoop(GUESS, array, index, value);
  }

  /** This iteration may read an element of an array, or with any other object its fields. */
  public static void willRead(Object target, int index) {
    AgentLink.markLoop(WILL_READ, target, index, 0);
  }

  /** This iteration may write an element of an array, or with any other object its fields. */
  public static void willWrite(Object target, int index) {
    AgentLink.markLoop(WILL_WRITE, target, index, 0);
  }

  /** This iteration has no further {@link #willRead} or {@link #willWrite}. */
  public static void declared() {
    AgentLink.markLoop(DECLARED, Loops.class, 0, 0);
  }
}
