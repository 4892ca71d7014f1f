package io.jspex.internal.hwmodel.value;

/**
 * Gives what followed the last two values when they last occurred, or else the last value. Its
 * table is fully associative, and replaces its oldest context.
 */
public final class ContextPredictor implements ValuePredictor {
  private final long[] firsts;
  private final long[] seconds;
  private final long[] followers;
  private int used;
  private int victim;
  private int history;
  private long beforeLast;
  private long last;

  public ContextPredictor(int entries) {
    firsts = new long[entries];
    seconds = new long[entries];
    followers = new long[entries];
  }

  private int find(long first, long second) {
    for (int entry = 0; entry < used; entry++) {
      if (firsts[entry] == first && seconds[entry] == second) {
        return entry;
      }
    }
    return -1;
  }

  @Override
  public long predict(int ahead) {
    long first = beforeLast;
    long second = last;
    for (int i = 0; i < ahead; i++) {
      int entry = find(first, second);
      first = second;
      second = entry < 0 ? second : followers[entry];
    }
    return second;
  }

  @Override
  public void train(long value) {
    if (history < 2) {
      history++;
    } else {
      int entry = find(beforeLast, last);
      if (entry < 0) {
        entry = victim;
        victim = (victim + 1) % firsts.length;
        used += used < firsts.length ? 1 : 0;
        firsts[entry] = beforeLast;
        seconds[entry] = last;
      }
      followers[entry] = value;
    }
    beforeLast = last;
    last = value;
  }
}
