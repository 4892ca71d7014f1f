package io.jspex.internal.hwmodel.value.traces;

import java.util.Arrays;

/**
 * One execution of a trace, or a guess at one: where it ends, and its outputs in order of local.
 */
final class Instance {
  long start;

  /** The address that follows it, plus one if a backward branch leads there. */
  long end;

  /** When it has been committed. */
  long time;

  int outputs;
  int[] locals = new int[4];
  long[] values = new long[4];
  boolean[] wide = new boolean[4];

  /** Sets an output, in place of any of the same local. */
  void put(int local, long value, boolean isWide) {
    int place = 0;
    while (place < outputs && locals[place] < local) {
      place++;
    }
    if (place == outputs || locals[place] != local) {
      makeRoomAt(place);
    }
    locals[place] = local;
    values[place] = value;
    wide[place] = isWide;
  }

  private void makeRoomAt(int place) {
    if (outputs == locals.length) {
      locals = Arrays.copyOf(locals, 2 * outputs);
      values = Arrays.copyOf(values, 2 * outputs);
      wide = Arrays.copyOf(wide, 2 * outputs);
    }
    for (int i = outputs++; i > place; i--) {
      locals[i] = locals[i - 1];
      values[i] = values[i - 1];
      wide[i] = wide[i - 1];
    }
  }

  /** Negative if the local is no output. */
  int placeOf(int local) {
    int place = outputs - 1;
    while (place >= 0 && locals[place] != local) {
      place--;
    }
    return place;
  }

  boolean isLike(Instance other) {
    boolean same = end == other.end && outputs == other.outputs;
    for (int i = 0; same && i < outputs; i++) {
      same = locals[i] == other.locals[i] && values[i] == other.values[i];
    }
    return same;
  }
}
