package io.jspex.internal.hwmodel.limits;

/**
 * A chain of dependent tasks, as its instructions summed by what each task waited for. It keeps no
 * link to earlier tasks, so its size follows the program's text and not the length of the run.
 */
final class Chain {
  /** The reason of a task that waited for nothing. A reason from zero up is the site of a load. */
  static final int ROOT = -2;

  static final int PARENT = -1;
  static final Chain EMPTY = new Chain(new int[0], new long[0], 0);

  /** Never changed, so chains share it. */
  private final int[] reasons;

  private final long[] instructions;
  final long tasks;

  private Chain(int[] reasons, long[] instructions, long tasks) {
    this.reasons = reasons;
    this.instructions = instructions;
    this.tasks = tasks;
  }

  /** This chain with one more task at its end. */
  Chain then(int reason, long length) {
    int at = 0;
    while (at < reasons.length && reasons[at] != reason) {
      at++;
    }
    int[] newReasons = reasons;
    if (at == reasons.length) {
      newReasons = new int[at + 1];
      System.arraycopy(reasons, 0, newReasons, 0, at);
      newReasons[at] = reason;
    }
    long[] sums = new long[newReasons.length];
    System.arraycopy(instructions, 0, sums, 0, instructions.length);
    sums[at] += length;
    return new Chain(newReasons, sums, tasks + 1);
  }

  int parts() {
    return reasons.length;
  }

  int reason(int part) {
    return reasons[part];
  }

  long instructions(int part) {
    return instructions[part];
  }
}
